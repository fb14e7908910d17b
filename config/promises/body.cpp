#include "config/promises/body.hpp"

#include <algorithm>
#include <limits>
#include <utility>

#include "config/promises/emitter.hpp"
#include "sim/world/monitors/condition.hpp"

namespace headway::config {
namespace {

using Operation = Formula::Operation;
using Obligation = Formula::Obligation;
using Kind = Obligation::Kind;

using Reckoning = Arithmetic::Operation;

constexpr std::size_t longest_body = 1000;
constexpr double no_end = std::numeric_limits<double>::infinity();
constexpr double tolerance = Condition::tolerance;

/// A value; or with obligations, a promise about time.
struct Phrase {
    std::size_t offset = 0;
    ValueType type = value_type::truth;
    Register value = 0;
    std::vector<Obligation> obligations;
};

std::string in_words(const Phrase& phrase) {
    using namespace value_type;
    const std::array<std::pair<ValueType, const char*>, 7> names{{{truth, "a condition"},
                                                                  {mode, "a mode"},
                                                                  {bare, "a number with no unit"},
                                                                  {length, "a length"},
                                                                  {value_type::time, "a time"},
                                                                  {speed, "a speed"},
                                                                  {acceleration, "an acceleration"}}};
    const auto* found = std::ranges::find(names, phrase.type, &std::pair<ValueType, const char*>::first);
    if (!phrase.obligations.empty()) {
        return "a promise about time";
    }
    return found != names.end() ? found->second : "a quantity of another unit";
}

void require(const Phrase& phrase, bool fits, const std::string& need) {
    if (!fits || !phrase.obligations.empty()) {
        throw BodyError(phrase.offset, need + ", and this is " + in_words(phrase));
    }
}

Register condition_of(const Phrase& phrase, std::string_view user) {
    require(phrase, phrase.type == value_type::truth,
            quote(user) + " needs a condition, such as 'speed < 40 km/h'");
    return phrase.value;
}

Register number_of(const Phrase& phrase, std::string_view user) {
    require(phrase, phrase.type.form == ValueType::Form::number, quote(user) + " needs a number");
    return phrase.value;
}

void require_alike(const Phrase& left, const Phrase& right, std::string_view sign) {
    require(left, true, quote(sign) + " needs a value");
    require(right, right.type == left.type, quote(sign) + " needs " + in_words(left) + " on both sides");
}

/// Adds the obligations of `phrase`, to be asked by the one at the place `asker`.
void attach(Phrase& whole, const Phrase& phrase, std::uint32_t asker, std::string_view user) {
    const auto before = static_cast<std::uint32_t>(whole.obligations.size());
    if (phrase.obligations.empty()) {
        whole.obligations.push_back({Kind::holds, condition_of(phrase, user), asker});
    }
    for (Obligation one : phrase.obligations) {
        one.asker = one.asker == 0 ? asker : one.asker + before;
        whole.obligations.push_back(one);
    }
    if (whole.obligations.size() > Formula::most_obligations) {
        throw BodyError(phrase.offset, "a body has at most 63 parts about time; write two promises");
    }
}

Phrase under(Obligation top, std::size_t offset, const Phrase& phrase, std::string_view user) {
    Phrase whole{.offset = offset, .obligations = {top}};
    attach(whole, phrase, 1, user);
    return whole;
}

// Recursive descent, which `deeper` bounds.
class BodyParser {
public:
    BodyParser(std::string_view text, const Vocabulary& vocabulary, PromiseSet& set)
        : scanner_(text), vocabulary_(&vocabulary), emit_(set) {
        if (text.size() > longest_body) {
            throw BodyError(0, "this is longer than 1000 characters; write it in two parts");
        }
    }

    Phrase whole() {
        Phrase phrase = implication();
        if (!scanner_.is_at_end()) {
            const std::optional<std::string> meant =
                resembling(scanner_.word(), {"and", "or", "implies", "until", "within", "for"});
            throw BodyError(scanner_.offset(),
                            scanner_.next_in_words() + " cannot follow here; " +
                                (meant && !is_keyword(scanner_.word())
                                     ? "did you mean " + quote(*meant) + "?"
                                     : "check the brackets, and join conditions by 'and' or 'or'"));
        }
        emit_.finish(is_about_sections_);
        return phrase;
    }

private:
    Phrase deeper(Phrase (BodyParser::*rule)()) {
        if (++depth_ > deepest_body) {
            throw BodyError(scanner_.offset(), "this is nested more than 32 deep; write it in two parts");
        }
        Phrase phrase = (this->*rule)();
        --depth_;
        return phrase;
    }

    Phrase infer(std::size_t offset, Operation operation, Register first, Register second = 0) {
        return {offset, value_type::truth, emit_.infer(operation, first, second)};
    }

    Phrase compare(const Phrase& left, Register right, double least, double most) {
        return {left.offset, value_type::truth, emit_.compare(left.value, right, least, most)};
    }

    Phrase calculate(std::size_t offset, ValueType type, Reckoning operation, Register first,
                     Register second) {
        return {offset, type, emit_.calculate(operation, first, second)};
    }

    Time duration(std::string_view user) {
        const std::size_t offset = scanner_.offset();
        const auto amount = scanner_.take_amount();
        if (!amount || amount->second != value_type::time) {
            throw BodyError(offset, quote(user) + " needs a time after it, such as '5 s'");
        }
        return Time{Seconds{amount->first}};
    }

    Phrase implication() {
        Phrase left = timed();
        if (!scanner_.take("implies")) {
            return left;
        }
        const Obligation trigger{Kind::implies, condition_of(left, "implies")};
        return under(trigger, left.offset, deeper(&BodyParser::implication), "implies");
    }

    Phrase timed() {
        Phrase left = alternatives();
        if (scanner_.take("until")) {
            return under({Kind::until, condition_of(alternatives(), "until")}, left.offset, left, "until");
        }
        if (scanner_.take("within")) {
            const Register awaited = condition_of(left, "within");
            left.obligations = {{Kind::within, awaited, 0, emit_.timer(), duration("within")}};
        }
        return left;
    }

    Phrase alternatives() {
        Phrase left = conjunction();
        while (scanner_.take("or")) {
            const Register first = condition_of(left, "or");
            left = infer(left.offset, Operation::either, first, condition_of(conjunction(), "or"));
        }
        return left;
    }

    Phrase conjunction() {
        Phrase left = lasting();
        while (scanner_.take("and")) {
            const Phrase right = lasting();
            if (left.obligations.empty() && right.obligations.empty()) {
                const Register first = condition_of(left, "and");
                left = infer(left.offset, Operation::both, first, condition_of(right, "and"));
                continue;
            }
            Phrase both{left.offset};
            attach(both, left, 0, "and");
            attach(both, right, 0, "and");
            left = std::move(both);
        }
        return left;
    }

    Phrase lasting() {
        Phrase phrase = prefixed();
        if (scanner_.take("for")) {
            const Register condition = condition_of(phrase, "for");
            phrase.value = emit_.held(condition, duration("for"));
        }
        return phrase;
    }

    Phrase prefixed() {
        const std::size_t offset = scanner_.offset();
        if (scanner_.take("always")) {
            return under({Kind::always}, offset, deeper(&BodyParser::implication), "always");
        }
        if (scanner_.take("not")) {
            return infer(offset, Operation::negation, condition_of(deeper(&BodyParser::prefixed), "not"));
        }
        return comparison();
    }

    Phrase comparison() {
        Phrase left = sum();
        for (const std::string_view sign : {"<=", ">=", "!=", "==", "<", ">", "="}) {
            if (!scanner_.take(sign)) {
                continue;
            }
            const Phrase right = sum();
            require_alike(left, right, sign);
            if (sign.front() == '<' || sign.front() == '>') {
                number_of(left, sign);
                const double slack = sign.size() == 1 ? -tolerance : tolerance;
                return sign.front() == '<' ? compare(left, right.value, -no_end, slack)
                                           : compare(left, right.value, -slack, no_end);
            }
            Phrase same = left.type == value_type::truth
                              ? infer(left.offset, Operation::equal, left.value, right.value)
                              : compare(left, right.value, -tolerance, tolerance);
            return sign == "!=" ? infer(left.offset, Operation::negation, same.value) : same;
        }
        return left;
    }

    Phrase sum() {
        Phrase left = product();
        for (bool adds = false; (adds = scanner_.take("+")) || scanner_.take("-");) {
            const Phrase right = product();
            const std::string_view sign = adds ? "+" : "-";
            require_alike(left, right, sign);
            left = calculate(left.offset, left.type, adds ? Reckoning::add : Reckoning::subtract,
                             number_of(left, sign), right.value);
        }
        return left;
    }

    Phrase product() {
        Phrase left = factor();
        for (bool times = false; (times = scanner_.take("*")) || scanner_.take("/");) {
            const Register first = number_of(left, times ? "*" : "/");
            const Phrase right = factor();
            const int power = times ? 1 : -1;
            const ValueType type{.length = left.type.length + power * right.type.length,
                                 .time = left.type.time + power * right.type.time};
            left = calculate(left.offset, type, times ? Reckoning::multiply : Reckoning::divide, first,
                             number_of(right, times ? "*" : "/"));
        }
        return left;
    }

    Phrase bracketed() {
        const std::size_t offset = scanner_.offset();
        if (!scanner_.take("(")) {
            throw BodyError(offset, "an opening bracket is missing before " + scanner_.next_in_words());
        }
        Phrase inner = deeper(&BodyParser::implication);
        if (!scanner_.take(")")) {
            throw BodyError(scanner_.offset(),
                            "a closing bracket is missing before " + scanner_.next_in_words());
        }
        inner.offset = offset;
        return inner;
    }

    Phrase function(std::string_view name, std::size_t offset) {
        const Phrase inner = bracketed();
        require(inner, true, quote(name) + " needs a value or a condition");
        if (name == "abs") {
            return calculate(offset, inner.type, Reckoning::absolute, number_of(inner, name), inner.value);
        }
        if (name == "known") {
            const bool is_truth = inner.type == value_type::truth;
            return infer(offset, Operation::known,
                         is_truth ? inner.value : compare(inner, emit_.constant(0), -no_end, no_end).value);
        }
        if (name == "ever") {
            return {offset, value_type::truth, emit_.ever(condition_of(inner, name))};
        }
        return {offset, inner.type, emit_.previous(inner.value, inner.type == value_type::truth)};
    }

    Phrase factor() {
        const std::size_t offset = scanner_.offset();
        if (scanner_.take("-")) {
            const Phrase inner = deeper(&BodyParser::factor);
            return calculate(offset, inner.type, Reckoning::subtract, emit_.constant(0),
                             number_of(inner, "-"));
        }
        if (BodyScanner(scanner_).take("(")) {
            return bracketed();
        }
        auto constant = scanner_.take_amount();
        constant = constant ? constant : take_named_value(scanner_);
        if (constant) {
            return {offset, constant->second, emit_.constant(constant->first)};
        }
        for (const std::string_view name : {"abs", "known", "ever", "previous"}) {
            if (scanner_.take(name)) {
                return function(name, offset);
            }
        }
        const auto [probe, type] = take_signal(scanner_, *vocabulary_);
        note_subject(probe, offset);
        return {offset, type, emit_.signal(probe, type == value_type::truth)};
    }

    void note_subject(const Probe& probe, std::size_t offset) {
        const bool is_neutral =
            probe.train || probe.what == Observable::time || probe.what == Observable::failed;
        is_about_sections_ = is_about_sections_ || is_of_section(probe.what);
        is_about_trains_ = is_about_trains_ || (!is_neutral && !is_of_section(probe.what));
        if (is_about_trains_ && is_about_sections_) {
            throw BodyError(
                offset, "this mixes signals of a section and of a train; name the train, as in 'A.speed'");
        }
    }

    BodyScanner scanner_;
    const Vocabulary* vocabulary_;
    BodyEmitter emit_;
    std::size_t depth_ = 0;
    bool is_about_trains_ = false;
    bool is_about_sections_ = false;
};

}  // namespace

void compile_body(std::string_view text, const Vocabulary& vocabulary, PromiseSet& set) {
    Phrase all;
    attach(all, BodyParser(text, vocabulary, set).whole(), 0, "always");
    if (std::ranges::any_of(all.obligations, [](const Obligation& one) {
            return one.asker == 0 && (one.kind == Kind::holds || one.kind == Kind::implies);
        })) {
        throw BodyError(0, "this would be judged at the first look alone; write 'always' before it");
    }
    set.promises.back().formula.obligations = std::move(all.obligations);
}

void check_condition(std::string_view text, const Vocabulary& vocabulary) {
    PromiseSet trial{.promises = {Promise{}}};
    condition_of(BodyParser(text, vocabulary, trial).whole(), "when");
}

void report(const Field& field, const BodyError& error) {
    Reading& reading = field.reading();
    const WithColumns exact(reading);
    reading.report(reading.place_within(field.node(), error.offset), field.path(), error.what());
}

}  // namespace headway::config
