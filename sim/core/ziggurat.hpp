#pragma once

#include <array>
#include <boost/random/exponential_distribution.hpp>
#include <boost/random/normal_distribution.hpp>
#include <cstdint>

// Boost's ziggurats call the C library's exp for a few draws in a thousand. These take its place.
template <>
double boost::random::detail::unit_normal_distribution<double>::f(double x);
template <>
double boost::random::detail::unit_exponential_distribution<double>::f(double x);
template <>
float boost::random::detail::unit_normal_distribution<float>::f(float x);
template <>
float boost::random::detail::unit_exponential_distribution<float>::f(float x);

namespace headway {

/// A short cut to what `boost::random::normal_distribution<float>` makes of a 32-bit word, for the 97 % of
/// words that fall well inside a layer of its ziggurat. It takes a quarter of the time.
class ZigguratCore {
public:
    ZigguratCore();

    [[nodiscard]] bool covers(std::uint32_t word) const { return word < layers_[word % layer_count].end; }
    [[nodiscard]] float normal(std::uint32_t word) const {
        const std::uint32_t steps = word / layer_count;
        return static_cast<float>(steps) * layers_[word % layer_count].step;
    }

private:
    /// Each of Boost's 128 layers, with either sign.
    static constexpr std::uint32_t layer_count = 256;
    struct Layer {
        std::uint32_t end = 0;
        float step = 0;
    };
    std::array<Layer, layer_count> layers_;
};

}  // namespace headway
