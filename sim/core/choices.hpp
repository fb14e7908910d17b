#pragma once

#include <cstdint>
#include <vector>

#include "sim/core/chance.hpp"

namespace headway {

/// The values that stand for a distribution, lowest first: the ends of its ranges. Empty if it has no ends.
std::vector<double> options_of(const Distribution& distribution);

/// A draw that does not take its first option.
struct Choice {
    std::uint64_t source = 0;  ///< Its key.
    Address address;
    std::uint32_t option = 0;
};

/// A draw that has several options.
struct Offer {
    Source source;
    Address address;
    std::uint32_t options = 0;
    bool is_trial = false;  ///< Its options are no and yes.
    double value = 0;       ///< Of the option that was taken.
};

/// Stands in for chance. Each draw takes its first option, unless it is among those `made`.
struct Choices {
    std::vector<Choice> made;
    std::vector<Offer>* offers = nullptr;  ///< Where they are to be noted, if anywhere.

    [[nodiscard]] bool happens(Source source, Address address, double probability) const;
    [[nodiscard]] double take(Source source, Address address, const std::vector<double>& options,
                              bool is_trial = false) const;
};

}  // namespace headway
