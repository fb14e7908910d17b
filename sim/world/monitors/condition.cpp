#include "sim/world/monitors/condition.hpp"

#include <algorithm>
#include <cmath>
#include <functional>
#include <limits>

#include "sim/world/monitors/signals.hpp"

namespace headway {
namespace {

constexpr double infinity = std::numeric_limits<double>::infinity();

double lack_of(const Condition::Term& term, const Signals& signals) {
    const std::optional<double> value = signals[term.signal];
    if (!value) {
        return infinity;
    }
    return term.above ? term.threshold - *value : *value - term.threshold;
}

constexpr auto greater = [](double one, double other) { return std::max(one, other); };
constexpr auto lesser = [](double one, double other) { return std::min(one, other); };

}  // namespace

bool Condition::reads(SignalSource source) const {
    return std::ranges::any_of(terms, [&](const Term& term) { return info(term.signal).source == source; });
}

Condition::Lacks Condition::lacks(const Signals& signals) const {
    Lacks found{};
    std::ranges::transform(terms, found.begin(), [&](const Term& term) { return lack_of(term, signals); });
    return found;
}

Condition::Truths Condition::truths(const Lacks& lacks) const {
    Truths found;
    for (std::size_t index = 0; index < terms.size(); ++index) {
        found[index] = lacks[index] < (terms[index].or_equal ? tolerance : -tolerance);
    }
    return found;
}

bool Condition::holds(Truths truths) const {
    return fold([&](std::size_t index) { return truths.test(index); }, std::logical_and{}, std::logical_or{});
}

// Minus infinity stands for what holds by no amount that has the condition's measure.
double Condition::margin(const Lacks& lacks, Truths truths) const {
    const auto of_term = [&](std::size_t index) {
        if (info(terms[index].signal).measure != measure()) {
            return truths[index] ? -infinity : infinity;
        }
        return truths[index] ? std::min(lacks[index], 0.0) : std::max(lacks[index], 0.0);
    };
    const auto either = [](double one, double other) {
        const bool takes_amount = lesser(one, other) == -infinity && greater(one, other) < 0;
        return takes_amount ? greater(one, other) : lesser(one, other);
    };
    const double left = fold(of_term, greater, either);
    return left == -infinity ? 0 : left;
}

double Condition::robustness(const Lacks& lacks) const {
    const auto of_term = [&](std::size_t index) {
        const Term& term = terms[index];
        return lacks[index] / std::max(std::fabs(term.threshold), info(term.signal).scale);
    };
    return fold(of_term, greater, lesser);
}

}  // namespace headway
