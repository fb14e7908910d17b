#include "config/condition.hpp"

#include <algorithm>
#include <vector>

#include "config/text/measures.hpp"
#include "config/text/wording.hpp"

namespace headway::config {
namespace {

constexpr std::size_t longest_condition = 1000;
constexpr const char* example = "such as 'gap < 200 m'";

Measure written_measure(TrainSignal signal) {
    constexpr std::array measures{Measure::length, Measure::time, Measure::speed, Measure::acceleration};
    return measures.at(static_cast<std::size_t>(info(signal).measure));
}

TrainSignal signal_named(std::string_view name) {
    Names names;
    for (const SignalInfo& signal : all_signals) {
        names.emplace_back(signal.name);
    }
    const auto found = std::ranges::find(names, name);
    if (found != names.end()) {
        return static_cast<TrainSignal>(found - names.begin());
    }
    if (std::string_view rest = name; name.empty() || take_number(rest)) {
        throw ValueError(std::string("a comparison starts with its signal, ") + example);
    }
    throw ValueError("unknown signal " + quote(name) + "; " + advice(name, names));
}

Condition::Term parse_term(std::string_view text) {
    if (text == "not" || text.starts_with("not ")) {
        throw ValueError("there is no 'not'; turn the comparison round");
    }
    const std::size_t sign = text.find_first_of("<>");
    if (sign == std::string_view::npos || (sign > 0 && text[sign - 1] == '=')) {
        throw ValueError(quote(text) + " is no comparison; write a signal, one of <, <=, > and >=, and a " +
                         "value, " + example);
    }
    Condition::Term term{signal_named(trimmed(text.substr(0, sign))), text[sign] == '>'};
    std::string_view value = text.substr(sign + 1);
    term.or_equal = value.starts_with('=');
    value.remove_prefix(term.or_equal ? 1 : 0);
    if (value.find_first_of("<>") != std::string_view::npos) {
        throw ValueError(quote(text) + " is more than one comparison; join them by 'and' or 'or'");
    }
    term.threshold = parse_measure(value, written_measure(term.signal), any_sign);
    return term;
}

bool is_joint(std::string_view word) {
    return word == "and" || word == "or" || word == "(" || word == ")";
}

/// Brackets, `and`, `or`, and the comparisons between them.
Names tokens_of(std::string_view text) {
    Names tokens;
    while (!(text = trimmed(text)).empty()) {
        const std::string_view word = text.substr(0, std::max<std::size_t>(text.find_first_of(" ()"), 1));
        const bool is_bracket = word.front() == '(' || word.front() == ')';
        const std::string token(is_bracket ? word.substr(0, 1) : word);
        text.remove_prefix(token.size());
        if (tokens.empty() || is_joint(token) || is_joint(tokens.back())) {
            tokens.push_back(token);
        } else {
            tokens.back().append(" ").append(token);
        }
    }
    return tokens;
}

class Parser {
public:
    explicit Parser(std::string_view text) : tokens_(tokens_of(text)) {}

    Condition parse() {
        alternatives();
        if (next_ < tokens_.size()) {
            throw ValueError(tokens_[next_] == ")"
                                 ? "a bracket is closed that was not opened"
                                 : "'and' or 'or' is missing before " + quote(tokens_[next_]));
        }
        return condition_;
    }

private:
    bool take(std::string_view token) {
        const bool is_next = next_ < tokens_.size() && tokens_[next_] == token;
        next_ += is_next ? 1 : 0;
        return is_next;
    }

    void alternatives() {
        conjunction();
        while (take("or")) {
            conjunction();
            condition_.steps.push_back(Condition::Step::either);
        }
    }

    void conjunction() {
        operand();
        while (take("and")) {
            operand();
            condition_.steps.push_back(Condition::Step::both);
        }
    }

    void operand() {
        if (take("(")) {
            alternatives();
            if (!take(")")) {
                throw ValueError("a closing bracket is missing");
            }
            return;
        }
        if (next_ == tokens_.size() || is_joint(tokens_[next_])) {
            throw ValueError("a comparison is missing" +
                             (next_ > 0 ? " after " + quote(tokens_[next_ - 1]) : std::string()) +
                             "; write one " + example);
        }
        if (condition_.terms.size() == Condition::most_terms) {
            throw ValueError("a condition has at most 16 comparisons; declare two hazards");
        }
        condition_.terms.push_back(parse_term(tokens_[next_++]));
        condition_.steps.push_back(Condition::Step::next_term);
    }

    Names tokens_;
    std::size_t next_ = 0;
    Condition condition_;
};

/// Whether one value of each signal satisfies all the chosen terms.
bool agree(const Condition& condition, Condition::Truths chosen, SignalRanges ranges) {
    for (std::size_t index = 0; index < condition.terms.size(); ++index) {
        if (!chosen[index]) {
            continue;
        }
        const Condition::Term& term = condition.terms[index];
        SignalRange& range = ranges.at(static_cast<std::size_t>(term.signal));
        const double beyond = term.or_equal ? 0 : 2 * Condition::tolerance;
        if (term.above) {
            range.least = std::max(range.least, term.threshold + beyond);
        } else {
            range.most = std::min(range.most, term.threshold - beyond);
        }
        if (range.least > range.most) {
            return false;
        }
    }
    return true;
}

}  // namespace

std::string on_one_line(std::string_view text) {
    std::string line;
    for (const char letter : text) {
        const bool is_space = letter == ' ' || letter == '\n' || letter == '\t';
        if (!is_space || !line.ends_with(' ')) {
            line += is_space ? ' ' : letter;
        }
    }
    return std::string(trimmed(line));
}

Condition parse_condition(std::string_view text) {
    if (text.size() > longest_condition) {
        throw ValueError("a condition has at most 1000 characters; declare two hazards");
    }
    return Parser(on_one_line(text)).parse();
}

SignalRanges widest_ranges() {
    SignalRanges ranges;
    std::ranges::transform(all_signals, ranges.begin(), [](const SignalInfo& signal) {
        return signal.may_be_negative ? SignalRange{} : SignalRange{.least = 0};
    });
    return ranges;
}

bool can_hold(const Condition& condition, const SignalRanges& ranges) {
    // Each is a set of terms that together make it hold.
    using Ways = std::vector<Condition::Truths>;
    const auto both = [](const Ways& first, const Ways& second) {
        Ways ways;
        for (const Condition::Truths one : first) {
            for (const Condition::Truths other : second) {
                ways.push_back(one | other);
            }
        }
        return ways;
    };
    const auto either = [](Ways first, const Ways& second) {
        first.insert(first.end(), second.begin(), second.end());
        return first;
    };
    const Ways ways =
        condition.fold([](std::size_t index) { return Ways{Condition::Truths().set(index)}; }, both, either);
    return std::ranges::any_of(ways, [&](Condition::Truths way) { return agree(condition, way, ranges); });
}

}  // namespace headway::config
