#pragma once

#include <array>
#include <cstdint>
#include <string_view>

#include "sim/core/distribution.hpp"
#include "sim/core/time.hpp"

namespace headway {

/// One source of chance, such as the odometer noise of one train. It is known by name, so that adding a
/// train disturbs no other train's draws.
class Source {
public:
    Source() = default;
    Source(std::string_view owner, std::string_view name);
    [[nodiscard]] std::uint64_t key() const { return key_; }

private:
    std::uint64_t key_ = 0;
};

/// Which draw of a source is meant: a tick, an instant, the number of a balise. It must not depend on how
/// many draws came before. `part` tells apart several draws at one address.
struct Address {
    std::uint64_t index = 0;
    std::uint32_t part = 0;

    static Address at(Time time, std::uint32_t part = 0) {
        return {static_cast<std::uint64_t>(time.microseconds), part};
    }
};

/// A source that gives one standard normal value for each tick. It keeps the current batch of values, which
/// is no part of an actor's state proper.
class NoiseSeries {
public:
    NoiseSeries() = default;
    explicit NoiseSeries(Source source) : source_(source) {}

private:
    friend class Chance;
    static constexpr std::uint64_t batch_size = 32;

    Source source_;
    std::uint64_t batch_ = ~std::uint64_t{0};
    std::uint32_t branch_ = 0;
    std::array<double, batch_size> values_{};
};

/// Every draw of a mission goes through here. A draw is a pure function of seed, run, branch, source and
/// address, so two draws need two addresses.
class Chance {
public:
    Chance(std::uint64_t seed, std::uint64_t run, std::uint32_t branch = 0)
        : seed_(seed), run_(run), branch_(branch) {}

    [[nodiscard]] bool happens(Source source, Address address, double probability) const;
    [[nodiscard]] double sample(Source source, Address address, const Distribution& distribution) const;
    [[nodiscard]] double standard_normal(Source source, Address address) const;
    /// An exponential waiting time, or `Time::never()` at a rate of zero.
    [[nodiscard]] Time wait(Source source, Address address, Rate rate) const;
    [[nodiscard]] Time duration(Source source, Address address, const Distribution& distribution) const {
        return Time{Seconds{sample(source, address, distribution)}};
    }

    double standard_normal(NoiseSeries& series, std::uint64_t tick) const {
        if (series.batch_ != tick / NoiseSeries::batch_size || series.branch_ != branch_) [[unlikely]] {
            fill(series, tick / NoiseSeries::batch_size);
        }
        return series.values_[tick % NoiseSeries::batch_size];
    }

private:
    class Stream;
    void fill(NoiseSeries& series, std::uint64_t batch) const;

    std::uint64_t seed_;
    std::uint64_t run_;
    std::uint32_t branch_;
};

}  // namespace headway
