#include "sim/core/chance.hpp"

#include <Random123/philox.h>

#include <Random123/uniform.hpp>
#include <algorithm>
#include <limits>
#include <span>

#include "sim/core/digest.hpp"
#include "sim/core/overloaded.hpp"
#include "sim/core/portable_math.hpp"
#include "sim/core/ziggurat.hpp"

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

private:
    Philox::key_type key_;
    Philox::ctr_type counter_;
    Philox::ctr_type block_{};
    std::size_t used_ = Philox::ctr_type::static_size;
};

/// A stream in words of 32 bits.
class Chance::HalfWords {
public:
    using result_type = std::uint32_t;

    explicit HalfWords(Stream stream) : stream_(stream) {}

    static constexpr result_type min() { return 0; }
    static constexpr result_type max() { return std::numeric_limits<result_type>::max(); }

    result_type operator()() {
        if (used_ == words_.size()) [[unlikely]] {
            refill();
        }
        return words_[used_++];
    }

    void fill_with_normals(std::span<float> values) {
        static const ZigguratCore core;
        for (auto value = values.begin(); value != values.end();) {
            if (used_ == words_.size()) {
                refill();
            }
            const std::size_t wanted = used_ + static_cast<std::size_t>(values.end() - value);
            const std::size_t end = std::min(wanted, words_.size());
            for (; used_ < end && core.covers(words_[used_]); ++used_) {
                *value++ = core.normal(words_[used_]);
            }
            if (used_ < end) {
                *value++ = normal();
            }
        }
    }

private:
    [[gnu::noinline, gnu::flatten]] float normal() {
        return boost::random::normal_distribution<float>{}(*this);
    }

    [[gnu::noinline, gnu::flatten]] void refill() {
        for (std::size_t next = 0; next < words_.size();) {
            for (const std::uint64_t word : stream_.next_block()) {
                words_[next++] = static_cast<result_type>(word);
                words_[next++] = static_cast<result_type>(word >> 32U);
            }
        }
        used_ = 0;
    }

    Stream stream_;
    std::array<result_type, 72> words_{};  ///< Enough for nearly every batch of noise.
    std::size_t used_ = words_.size();
};

bool Chance::happens(Source source, Address address, double probability) const {
    return Stream(*this, source, address).uniform() < probability;
}

double Chance::standard_normal(Source source, Address address) const {
    return Stream(*this, source, address).normal();
}

Time Chance::wait(Source source, Address address, Rate rate) const {
    return rate > Rate{0} ? Time{Stream(*this, source, address).exponential() / rate} : Time::never();
}

[[gnu::noinline]] double Chance::draw(Source source, Address address,
                                      const Distribution& distribution) const {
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
        double pick = stream.uniform();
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

[[gnu::flatten, gnu::noinline]] void Chance::fill(NoiseSeries& series) const {
    HalfWords(Stream(*this, series.source_, {series.batch_})).fill_with_normals(series.values_);
}

[[gnu::flatten, gnu::noinline]] void Chance::fill(TrialSeries& series) const {
    Stream stream(*this, series.source_, {series.batch_});
    for (double& value : series.values_) {
        value = stream.uniform();
    }
}

}  // namespace headway
