#pragma once

#include <array>
#include <cstdint>
#include <optional>
#include <string_view>

#include "sim/core/distribution.hpp"
#include "sim/core/memory_hints.hpp"
#include "sim/core/time.hpp"

namespace headway {

struct Biasing;
struct Choices;
enum class DrawForm : std::uint8_t;

/// One source of chance, such as the odometer noise of one train. It is known by name, so that adding a
/// train disturbs no other train's draws.
class Source {
public:
    Source() = default;
    /// `name` is a literal.
    Source(std::string_view owner, const char* name);
    [[nodiscard]] std::uint64_t key() const { return key_; }
    [[nodiscard]] const char* name() const { return name_; }

private:
    std::uint64_t key_ = 0;
    const char* name_ = "";
};

/// Which draw of a source is meant: a tick, an instant, the number of a balise. It must not depend on how
/// many draws came before. `part` tells apart several draws at one address.
struct Address {
    std::uint64_t index = 0;
    std::uint32_t part = 0;

    static Address at(Time time, std::uint32_t part = 0) {
        return {static_cast<std::uint64_t>(time.microseconds), part};
    }
    friend bool operator==(const Address&, const Address&) = default;
};

/// A source with one draw for each tick. It keeps the current batch of them, which is no part of an actor's
/// state proper.
template <class Value, std::uint64_t BatchSize>
class Series {
public:
    Series() = default;
    explicit Series(Source source) : source_(source) {}
    /// Starts to load the value for `tick`, but not the few bytes at the series' start.
    void warm_up(std::uint64_t tick) const { prefetch(&values_[tick % BatchSize]); }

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

/// Every draw of a mission goes through here. A draw is a pure function of seed, run, branch, biasing, source
/// and address, so two draws need two addresses. Each counts in the likelihood ratios, so none is made twice.
class Chance {
public:
    using Ratios = std::array<double, 8>;

    Chance(std::uint64_t seed, std::uint64_t run, std::uint32_t branch = 0)
        : seed_(seed), run_(run), branch_(branch) {
        ratios_.fill(1);
    }
    /// Before the first draw. `biasing` must outlive this and its copies.
    void set_biasing(const Biasing* biasing) { biasing_ = biasing; }
    /// Before the first draw: `choices` stand in for chance. They must outlive this and its copies.
    void set_choices(const Choices* choices) { choices_ = choices; }
    /// All later draws are independent of those of any other branch.
    void set_branch(std::uint32_t branch) { branch_ = branch; }
    /// By bias: how likely the draws so far are in truth, over how likely they are under that bias.
    [[nodiscard]] const Ratios& likelihood_ratios() const { return ratios_; }

    [[nodiscard]] bool happens(Source source, Address address, double probability) const;
    [[nodiscard]] double sample(Source source, Address address, const Distribution& distribution) const {
        const auto* fixed = std::get_if<distribution::Fixed>(&distribution);
        return fixed != nullptr ? fixed->value : draw(source, address, distribution);
    }
    /// From 0 to below `count`, each as likely.
    [[nodiscard]] std::size_t one_of(Source source, Address address, std::size_t count) const;
    [[nodiscard]] double standard_normal(Source source, Address address) const;
    /// An exponential waiting time, or `Time::never()` at a rate of zero.
    [[nodiscard]] Time wait(Source source, Address address, Rate rate) const;
    [[nodiscard]] Time duration(Source source, Address address, const Distribution& distribution) const {
        return Time{Seconds{sample(source, address, distribution)}};
    }

    // On a new branch, these draw again what is pending. They give nothing where the old draw is to stay: one
    // that a likelihood ratio has counted, for instance.
    /// What is left of a wait.
    [[nodiscard]] std::optional<Time> wait_again(Source source, Address address, Rate rate) const;
    /// A whole duration, given that it is longer than `age`.
    [[nodiscard]] std::optional<Time> duration_again(Source source, Address address,
                                                     const Distribution& distribution, Time age) const;

    float standard_normal(NoiseSeries& series, std::uint64_t tick) const {
        if (!holds(series, tick)) [[unlikely]] {
            return renew(series, tick);
        }
        return series.values_[tick % series.values_.size()];
    }
    /// The same for a draw that counts for far more than the others, which a bias may single out as `kind`.
    float standard_normal(NoiseSeries& series, std::uint64_t tick, Source kind) const;
    bool happens(TrialSeries& series, std::uint64_t tick, double probability) const {
        if (!holds(series, tick)) [[unlikely]] {
            return renew(series, tick, probability);
        }
        return series.values_[tick % series.values_.size()] < probability;
    }

private:
    class Stream;
    class HalfWords;
    class Mixture;

    template <class Value, std::uint64_t BatchSize>
    [[nodiscard]] bool holds(const Series<Value, BatchSize>& series, std::uint64_t tick) const {
        return series.batch_ == tick / BatchSize && series.branch_ == branch_;
    }
    // A series with a bias holds no batch, so that each of its draws comes here.
    float renew(NoiseSeries& series, std::uint64_t tick) const;
    bool renew(TrialSeries& series, std::uint64_t tick, double probability) const;
    [[nodiscard]] double draw(Source source, Address address, const Distribution& distribution) const;

    /// Whether such draws count in a likelihood ratio or a census.
    [[nodiscard]] bool is_followed(Source source, DrawForm form) const {
        return biasing_ != nullptr && finds_bias(source, form);
    }
    [[nodiscard]] bool finds_bias(Source source, DrawForm form) const;
    [[nodiscard]] bool may_redraw(Source source, DrawForm form) const;
    [[nodiscard]] bool biased_trial(Source source, Address address, double probability) const;
    [[nodiscard]] Time biased_wait(Source source, Address address, Rate rate) const;
    [[nodiscard]] double biased_normal(Source source, Address address) const;
    [[nodiscard]] double biased_draw(Source source, Address address, const Distribution& distribution) const;

    std::uint64_t seed_;
    std::uint64_t run_;
    std::uint32_t branch_;
    const Biasing* biasing_ = nullptr;
    const Choices* choices_ = nullptr;
    mutable Ratios ratios_{};  ///< Bookkeeping: it changes no draw.
};

}  // namespace headway
