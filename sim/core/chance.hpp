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

/// A source with one draw for each tick. It keeps the current batch of them, which is no part of an actor's
/// state proper.
template <class Value, std::uint64_t BatchSize>
class Series {
public:
    Series() = default;
    explicit Series(Source source) : source_(source) {}

private:
    friend class Chance;

    Source source_;
    std::uint64_t batch_ = ~std::uint64_t{0};
    std::uint32_t branch_ = 0;
    std::array<Value, BatchSize> values_{};
};

/// Standard normal values. Single precision halves the random bits that they take, and cuts off no tail.
using NoiseSeries = Series<float, 64>;
/// Trials of whether something happens.
using TrialSeries = Series<double, 16>;

/// Every draw of a mission goes through here. A draw is a pure function of seed, run, branch, source and
/// address, so two draws need two addresses.
class Chance {
public:
    Chance(std::uint64_t seed, std::uint64_t run, std::uint32_t branch = 0)
        : seed_(seed), run_(run), branch_(branch) {}

    [[nodiscard]] bool happens(Source source, Address address, double probability) const;
    [[nodiscard]] double sample(Source source, Address address, const Distribution& distribution) const {
        const auto* fixed = std::get_if<distribution::Fixed>(&distribution);
        return fixed != nullptr ? fixed->value : draw(source, address, distribution);
    }
    [[nodiscard]] double standard_normal(Source source, Address address) const;
    /// An exponential waiting time, or `Time::never()` at a rate of zero.
    [[nodiscard]] Time wait(Source source, Address address, Rate rate) const;
    [[nodiscard]] Time duration(Source source, Address address, const Distribution& distribution) const {
        return Time{Seconds{sample(source, address, distribution)}};
    }

    float standard_normal(NoiseSeries& series, std::uint64_t tick) const { return value(series, tick); }
    bool happens(TrialSeries& series, std::uint64_t tick, double probability) const {
        return value(series, tick) < probability;
    }

private:
    class Stream;
    class HalfWords;

    template <class Value, std::uint64_t BatchSize>
    Value value(Series<Value, BatchSize>& series, std::uint64_t tick) const {
        if (series.batch_ != tick / BatchSize || series.branch_ != branch_) [[unlikely]] {
            series.batch_ = tick / BatchSize;
            series.branch_ = branch_;
            fill(series);
        }
        return series.values_[tick % BatchSize];
    }
    [[nodiscard]] double draw(Source source, Address address, const Distribution& distribution) const;
    void fill(NoiseSeries& series) const;
    void fill(TrialSeries& series) const;

    std::uint64_t seed_;
    std::uint64_t run_;
    std::uint32_t branch_;
};

}  // namespace headway
