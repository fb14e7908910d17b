#include "sim/core/ziggurat.hpp"

#include "sim/core/portable_math.hpp"

template <>
double boost::random::detail::unit_normal_distribution<double>::f(double x) {
    return headway::portable::exp(-(x * x / 2));
}
template <>
double boost::random::detail::unit_exponential_distribution<double>::f(double x) {
    return headway::portable::exp(-x);
}
template <>
float boost::random::detail::unit_normal_distribution<float>::f(float x) {
    return static_cast<float>(unit_normal_distribution<double>::f(x));
}
template <>
float boost::random::detail::unit_exponential_distribution<float>::f(float x) {
    return static_cast<float>(unit_exponential_distribution<double>::f(x));
}

namespace headway {

ZigguratCore::ZigguratCore() {
    const auto& widths = boost::random::detail::normal_table<double>::table_x;
    // Words near the edge, where rounding decides, are left to Boost.
    constexpr double clear_of_edge = 0.99999;
    for (std::uint32_t index = 0; index < layer_count; ++index) {
        const double width = widths[index / 2];
        const double inner_share = widths[index / 2 + 1] / width;
        layers_[index] = {static_cast<std::uint32_t>(inner_share * clear_of_edge * 0x1p32),
                          static_cast<float>(width) * (index % 2 == 1 ? 0x1p-24F : -0x1p-24F)};
    }
}

}  // namespace headway
