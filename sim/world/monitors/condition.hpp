#pragma once

#include <array>
#include <bitset>
#include <cstddef>
#include <cstdint>
#include <utility>
#include <vector>

#include "sim/world/monitors/signal_names.hpp"

namespace headway {

class Signals;

/// Comparisons of signals with thresholds, joined by `and` and `or`.
struct Condition {
    static constexpr std::size_t most_terms = 16;
    /// A value this near to a threshold, in SI units, equals it. It is half the step of time.
    static constexpr double tolerance = 5e-7;

    struct Term {
        TrainSignal signal = TrainSignal::speed;
        bool above = false;
        bool or_equal = false;
        double threshold = 0;
    };
    enum class Step : std::uint8_t { next_term, both, either };
    /// Which terms hold. One whose signal has no value does not.
    using Truths = std::bitset<most_terms>;
    /// By term: from its signal to its threshold, negative beyond. Infinite where the signal has no value.
    using Lacks = std::array<double, most_terms>;

    std::vector<Term> terms;
    std::vector<Step> steps;  ///< In postfix order.

    [[nodiscard]] bool reads(SignalSource source) const;
    /// That of the first term.
    [[nodiscard]] Measure measure() const { return info(terms.front().signal).measure; }

    [[nodiscard]] Lacks lacks(const Signals& signals) const;
    [[nodiscard]] Truths truths(const Lacks& lacks) const;
    [[nodiscard]] bool holds(Truths truths) const;
    /// What the terms of the condition's measure lack for it to hold, with the other terms as they are:
    /// infinite if they cannot bring it about, and not above zero while it holds.
    [[nodiscard]] double margin(const Lacks& lacks, Truths truths) const;
    /// The same over all terms, each as a share of its threshold.
    [[nodiscard]] double robustness(const Lacks& lacks) const;

    /// `of_term` takes the place of a term. `both` and `either` join two of its values.
    template <class OfTerm, class Both, class Either>
    [[nodiscard]] auto fold(OfTerm of_term, Both both, Either either) const {
        if (terms.size() == 1) {
            return of_term(0);
        }
        std::array<decltype(of_term(std::size_t{})), most_terms> stack{};
        std::size_t size = 0;
        std::size_t term = 0;
        for (const Step step : steps) {
            if (step == Step::next_term) {
                stack[size++] = of_term(term++);
            } else {
                --size;
                stack[size - 1] = step == Step::both ? both(stack[size - 1], stack[size])
                                                     : either(stack[size - 1], stack[size]);
            }
        }
        return std::move(stack.front());
    }
};

}  // namespace headway
