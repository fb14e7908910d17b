// The draws of importance sampling.
#include <algorithm>
#include <cmath>
#include <numbers>

#include "sim/core/chance_stream.hpp"

namespace headway {
namespace {

static_assert(std::tuple_size_v<Chance::Ratios> == Biasing::most_biases);

// How far spikes reach: to tails of 1e-19 and 1e-16.
constexpr double normal_reach = 9;
constexpr double exponential_reach = 37;

std::size_t index_of_bias(const Biasing& biasing, Source source, DrawForm form) {
    const auto found = std::ranges::find_if(biasing.biases, [&](const Bias& bias) {
        return bias.kind.form == form && bias.kind.source == source.name();
    });
    return static_cast<std::size_t>(found - biasing.biases.begin());
}

}  // namespace

/// The standard values at one address, each a spike or not.
class Chance::Mixture {
public:
    Mixture(const Chance& chance, Source source, Address address, DrawForm form)
        : stream_(chance, source, address) {
        const Biasing& biasing = *chance.biasing_;
        if (biasing.census != nullptr) {
            ++(*biasing.census)[{source.name(), form}].draws;
        }
        const std::size_t index = index_of_bias(biasing, source, form);
        if (index < biasing.biases.size()) {
            spike_chance_ = biasing.biases[index].spike_chance;
            applied_ = biasing.applied == index;
            ratio_ = &chance.ratios_.at(index);
        }
    }

    bool trial(double probability) {
        const bool happens = spikes() || stream_.uniform() < probability;
        weigh(happens ? 1 / probability : 0);
        return happens;
    }

    double normal() {
        const double value = spikes() ? stream_.between(-normal_reach, normal_reach) : stream_.normal();
        const double density =
            portable::exp(-value * value / 2) * std::numbers::inv_sqrtpi / std::numbers::sqrt2;
        weigh(std::fabs(value) <= normal_reach ? 1 / (2 * normal_reach * density) : 0);
        return value;
    }

    double exponential(double reach = exponential_reach) {
        const double value = spikes() ? stream_.between(0, reach) : stream_.exponential();
        weigh(value <= reach ? portable::exp(value) / reach : 0);
        return value;
    }

    /// Its tails are its ends.
    double between(double low, double high) {
        const double from_end = (high - low) / 2 * portable::exp(-exponential());
        return stream_.uniform() < 0.5 ? low + from_end : high - from_end;
    }

    double within(const distribution::Bands& table) {
        const auto count = static_cast<double>(table.bands.size());
        const distribution::Bands::Band* band =
            spikes() ? &table.bands.at(static_cast<std::size_t>(count * stream_.uniform()))
                     : &stream_.band(table);
        // A spike into a band with no share stands for a draw by the shares.
        const auto unused = std::ranges::count(table.bands, 0.0, &distribution::Bands::Band::share);
        if (band->share <= 0) {
            band = &stream_.band(table);
        }
        weigh((1 / band->share + static_cast<double>(unused)) / count);
        return stream_.between(band->min, band->max);
    }

private:
    bool spikes() { return applied_ && stream_.uniform() < spike_chance_; }

    /// By the density of spikes at the value drawn, over the true one.
    void weigh(double density_ratio) {
        if (ratio_ != nullptr) {
            *ratio_ /= 1 - spike_chance_ + spike_chance_ * density_ratio;
        }
    }

    Stream stream_;
    double spike_chance_ = 0;
    bool applied_ = false;
    double* ratio_ = nullptr;
};

[[gnu::noinline]] bool Chance::finds_bias(Source source, DrawForm form) const {
    return biasing_->census != nullptr || index_of_bias(*biasing_, source, form) < biasing_->biases.size();
}

bool Chance::may_redraw(Source source, DrawForm form) const {
    if (biasing_ != nullptr && biasing_->census != nullptr) {
        (*biasing_->census)[{source.name(), form}].is_redrawn = true;
    }
    return !is_followed(source, form);
}

[[gnu::noinline]] bool Chance::biased_trial(Source source, Address address, double probability) const {
    if (probability <= 0 || probability >= 1) {
        return probability >= 1;
    }
    return Mixture(*this, source, address, DrawForm::trial).trial(probability);
}

[[gnu::noinline]] Time Chance::biased_wait(Source source, Address address, Rate rate) const {
    // A long wait is no fault.
    const double reach = std::min(rate * biasing_->span, 1.0);
    return Time{Mixture(*this, source, address, DrawForm::wait).exponential(reach) / rate};
}

[[gnu::noinline]] double Chance::biased_normal(Source source, Address address) const {
    return Mixture(*this, source, address, DrawForm::tail).normal();
}

[[gnu::noinline]] double Chance::biased_draw(Source source, Address address,
                                             const Distribution& distribution) const {
    Mixture mixture(*this, source, address, form_of(distribution));
    return value_of(distribution, mixture);
}

}  // namespace headway
