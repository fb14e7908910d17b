#pragma once

#include <Random123/philox.h>

#include <Random123/uniform.hpp>
#include <limits>

#include "sim/core/biasing.hpp"
#include "sim/core/chance.hpp"
#include "sim/core/overloaded.hpp"
#include "sim/core/portable_math.hpp"
#include "sim/core/ziggurat.hpp"

// Only for the files that make up `Chance`.
namespace headway {

/// The random bits at one address: as many as a distribution asks for.
class Chance::Stream {
public:
    using result_type = std::uint64_t;
    using Philox = r123::Philox4x64;

    Stream(const Chance& chance, Source source, Address address)
        : key_{{chance.seed_, chance.run_}},
          counter_{{0, source.key(), address.index, std::uint64_t{chance.branch_} << 32U | address.part}} {}

    static constexpr result_type min() { return 0; }
    static constexpr result_type max() { return std::numeric_limits<result_type>::max(); }

    result_type operator()() {
        if (used_ == Philox::ctr_type::static_size) {
            block_ = next_block();
            used_ = 0;
        }
        return block_[used_++];
    }

    Philox::ctr_type next_block() {
        const Philox::ctr_type block = Philox{}(counter_, key_);
        ++counter_[0];
        return block;
    }

    double normal() { return boost::random::normal_distribution<double>{}(*this); }
    double exponential() { return boost::random::exponential_distribution<double>{}(*this); }
    /// Above 0 and below 1. Boost's conversion branches on the top bit, which no processor can predict.
    double uniform() { return r123::u01fixedpt<double>((*this)()); }
    double between(double low, double high) { return low + (high - low) * uniform(); }
    double within(const distribution::Bands& table) {
        const distribution::Bands::Band& picked = band(table);
        return between(picked.min, picked.max);
    }
    const distribution::Bands::Band& band(const distribution::Bands& table) {
        double pick = uniform();
        auto one = table.bands.begin();
        for (; one + 1 != table.bands.end() && pick >= one->share; ++one) {
            pick -= one->share;
        }
        return *one;
    }

private:
    Philox::key_type key_;
    Philox::ctr_type counter_;
    Philox::ctr_type block_{};
    std::size_t used_ = Philox::ctr_type::static_size;
};

inline DrawForm form_of(const Distribution& distribution) {
    return std::holds_alternative<distribution::Bands>(distribution) ? DrawForm::band : DrawForm::tail;
}

/// A value of the distribution, from the standard values of a `Stream` or the like.
template <class Draws>
double value_of(const Distribution& distribution, Draws& draws) {
    using namespace distribution;
    const auto truncated = [&](const Normal& normal) {
        while (true) {
            const double value = normal.mean + normal.deviation * draws.normal();
            if (value >= normal.min && value <= normal.max) {
                return value;
            }
        }
    };
    return std::visit(
        Overloaded{
            [](const Fixed& fixed) { return fixed.value; },
            [&](const Uniform& uniform) { return draws.between(uniform.min, uniform.max); },
            [&](const Exponential& wait) { return wait.min + (wait.mean - wait.min) * draws.exponential(); },
            [&](const LogNormal& law) {
                return law.median * portable::exp(law.deviation_of_log * draws.normal());
            },
            [&](const Bands& table) { return draws.within(table); }, truncated},
        distribution);
}

}  // namespace headway
