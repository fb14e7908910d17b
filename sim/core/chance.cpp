#include "sim/core/chance.hpp"

#include <Random123/philox.h>

#include <boost/random/bernoulli_distribution.hpp>
#include <boost/random/exponential_distribution.hpp>
#include <boost/random/normal_distribution.hpp>
#include <boost/random/uniform_01.hpp>
#include <limits>

#include "sim/core/digest.hpp"
#include "sim/core/overloaded.hpp"
#include "sim/core/portable_math.hpp"

// Boost's ziggurats call the C library's exp for a few draws in a thousand. These take its place.
template <>
double boost::random::detail::unit_normal_distribution<double>::f(double x) {
    return headway::portable::exp(-(x * x / 2));
}
template <>
double boost::random::detail::unit_exponential_distribution<double>::f(double x) {
    return headway::portable::exp(-x);
}

namespace headway {

Source::Source(std::string_view owner, std::string_view name) {
    Digest digest;
    digest.add(owner, name);
    key_ = digest.value();
}

/// The random bits at one address: as many as a distribution asks for.
class Chance::Stream {
public:
    using result_type = std::uint64_t;

    Stream(const Chance& chance, Source source, Address address)
        : key_{{chance.seed_, chance.run_}},
          counter_{{0, source.key(), address.index, std::uint64_t{chance.branch_} << 32U | address.part}} {}

    static constexpr result_type min() { return 0; }
    static constexpr result_type max() { return std::numeric_limits<result_type>::max(); }

    result_type operator()() {
        if (used_ == Philox::ctr_type::static_size) {
            block_ = Philox{}(counter_, key_);
            ++counter_[0];
            used_ = 0;
        }
        return block_[used_++];
    }

    double normal() { return boost::random::normal_distribution<double>{}(*this); }
    double exponential() { return boost::random::exponential_distribution<double>{}(*this); }
    double between(double low, double high) {
        return low + (high - low) * boost::random::uniform_01<double>{}(*this);
    }

private:
    using Philox = r123::Philox4x64;
    Philox::key_type key_;
    Philox::ctr_type counter_;
    Philox::ctr_type block_{};
    std::size_t used_ = Philox::ctr_type::static_size;
};

bool Chance::happens(Source source, Address address, double probability) const {
    Stream stream(*this, source, address);
    return boost::random::bernoulli_distribution<double>{probability}(stream);
}

double Chance::standard_normal(Source source, Address address) const {
    return Stream(*this, source, address).normal();
}

Time Chance::wait(Source source, Address address, Rate rate) const {
    return rate > Rate{0} ? Time{Stream(*this, source, address).exponential() / rate} : Time::never();
}

double Chance::sample(Source source, Address address, const Distribution& distribution) const {
    using namespace distribution;
    Stream stream(*this, source, address);
    const auto truncated = [&](const Normal& normal) {
        while (true) {
            const double value = normal.mean + normal.deviation * stream.normal();
            if (value >= normal.min && value <= normal.max) {
                return value;
            }
        }
    };
    const auto banded = [&](const Bands& table) {
        double pick = stream.between(0, 1);
        auto band = table.bands.begin();
        for (; band + 1 != table.bands.end() && pick >= band->share; ++band) {
            pick -= band->share;
        }
        return stream.between(band->min, band->max);
    };
    return std::visit(
        Overloaded{
            [](const Fixed& fixed) { return fixed.value; },
            [&](const Uniform& uniform) { return stream.between(uniform.min, uniform.max); },
            [&](const Exponential& wait) { return wait.min + (wait.mean - wait.min) * stream.exponential(); },
            [&](const LogNormal& law) {
                return law.median * portable::exp(law.deviation_of_log * stream.normal());
            },
            truncated, banded},
        distribution);
}

[[gnu::flatten]] void Chance::fill(NoiseSeries& series, std::uint64_t batch) const {
    Stream stream(*this, series.source_, {batch});
    for (double& value : series.values_) {
        value = stream.normal();
    }
    series.batch_ = batch;
    series.branch_ = branch_;
}

}  // namespace headway
