// What a copy of a mission draws again, given how long it has lasted.
#include <algorithm>

#include "sim/core/chance_stream.hpp"

namespace headway {
namespace {

/// To give up and keep the old draw leaves the law as it is.
constexpr int most_attempts = 64;

/// A standard normal value above `bound`, or nothing. Far out, by Marsaglia's (1964) method for the tail.
template <class Draws>
std::optional<double> normal_above(double bound, Draws& draws) {
    if (bound < 1) {
        const double value = draws.normal();
        return value > bound ? std::optional(value) : std::nullopt;
    }
    const double beyond = draws.exponential() / bound;
    return 2 * draws.exponential() > beyond * beyond ? std::optional(bound + beyond) : std::nullopt;
}

template <class Draws>
std::optional<double> band_above(double age, const distribution::Bands& table, Draws& draws) {
    const auto share_left = [&](const distribution::Bands::Band& band) {
        if (band.max <= age) {
            return 0.0;
        }
        return band.min >= age ? band.share : band.share * (band.max - age) / (band.max - band.min);
    };
    double left = 0;
    for (const auto& band : table.bands) {
        left += share_left(band);
    }
    double pick = left * draws.uniform();
    for (const auto& band : table.bands) {
        if (pick < share_left(band)) {
            return draws.between(std::max(band.min, age), band.max);
        }
        pick -= share_left(band);
    }
    return std::nullopt;
}

template <class Draws>
std::optional<double> attempt_above(double age, const Distribution& distribution, Draws& draws) {
    using namespace distribution;
    using Value = std::optional<double>;
    return std::visit(
        Overloaded{
            [](const Fixed& fixed) -> Value { return fixed.value; },
            [&](const Uniform& law) -> Value { return draws.between(std::max(law.min, age), law.max); },
            [&](const Exponential& law) -> Value {
                return std::max(law.min, age) + (law.mean - law.min) * draws.exponential();
            },
            [&](const LogNormal& law) -> Value {
                const double bound = portable::log(age / law.median) / law.deviation_of_log;
                const Value normal = normal_above(bound, draws);
                return normal ? law.median * portable::exp(law.deviation_of_log * *normal) : Value{};
            },
            [&](const Normal& law) -> Value {
                const double bound = (std::max(law.min, age) - law.mean) / law.deviation;
                const Value normal = normal_above(bound, draws);
                const double value = law.mean + law.deviation * normal.value_or(0);
                return normal && value <= law.max ? value : Value{};
            },
            [&](const Bands& table) { return band_above(age, table, draws); }},
        distribution);
}

}  // namespace

std::optional<Time> Chance::wait_again(Source source, Address address, Rate rate) const {
    if (rate <= Rate{0} || !may_redraw(source, DrawForm::wait)) {
        return std::nullopt;
    }
    return wait(source, address, rate);
}

std::optional<Time> Chance::duration_again(Source source, Address address, const Distribution& distribution,
                                           Time age) const {
    if (std::holds_alternative<distribution::Fixed>(distribution) ||
        !may_redraw(source, form_of(distribution))) {
        return std::nullopt;
    }
    if (age < Time{}) {
        return duration(source, address, distribution);
    }
    Stream stream(*this, source, address);
    for (int attempt = 0; attempt < most_attempts; ++attempt) {
        const std::optional<double> value = attempt_above(age.seconds().si, distribution, stream);
        // A law with no spread gives no number.
        if (value && *value >= 0 && Time{Seconds{*value}} > age) {
            return Time{Seconds{*value}};
        }
    }
    return std::nullopt;
}

}  // namespace headway
