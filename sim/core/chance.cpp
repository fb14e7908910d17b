#include "sim/core/chance.hpp"

#include <algorithm>
#include <numeric>
#include <span>

#include "sim/core/chance_stream.hpp"
#include "sim/core/choices.hpp"
#include "sim/core/digest.hpp"

namespace headway {
namespace {

/// A batch has part 0, and a single draw of a series this.
constexpr std::uint32_t single_draw = 1;

}  // namespace

Source::Source(std::string_view owner, const char* name) : name_(name) {
    Digest digest;
    digest.add(owner, std::string_view(name));
    key_ = digest.value();
}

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
    if (choices_ != nullptr) [[unlikely]] {
        return choices_->happens(source, address, probability);
    }
    if (is_followed(source, DrawForm::trial)) [[unlikely]] {
        return biased_trial(source, address, probability);
    }
    return Stream(*this, source, address).uniform() < probability;
}

std::size_t Chance::one_of(Source source, Address address, std::size_t count) const {
    if (choices_ != nullptr) {
        std::vector<double> options(count);
        std::iota(options.begin(), options.end(), 0);
        return static_cast<std::size_t>(choices_->take(source, address, options));
    }
    const double drawn = sample(source, address, distribution::Uniform{0, static_cast<double>(count)});
    return std::min(static_cast<std::size_t>(drawn), count - 1);
}

double Chance::standard_normal(Source source, Address address) const {
    // Choices are made only where every sigma that counts is zero.
    if (choices_ != nullptr) [[unlikely]] {
        return 0;
    }
    if (is_followed(source, DrawForm::tail)) [[unlikely]] {
        return biased_normal(source, address);
    }
    return Stream(*this, source, address).normal();
}

float Chance::standard_normal(NoiseSeries& series, std::uint64_t tick, Source kind) const {
    return is_followed(kind, DrawForm::tail) ? static_cast<float>(biased_normal(kind, {tick}))
                                             : standard_normal(series, tick);
}

Time Chance::wait(Source source, Address address, Rate rate) const {
    if (rate <= Rate{0}) {
        return Time::never();
    }
    if (choices_ != nullptr) [[unlikely]] {
        return Time{Seconds{choices_->take(source, address, {})}};
    }
    if (is_followed(source, DrawForm::wait)) [[unlikely]] {
        return biased_wait(source, address, rate);
    }
    return Time{Stream(*this, source, address).exponential() / rate};
}

[[gnu::noinline]] double Chance::draw(Source source, Address address,
                                      const Distribution& distribution) const {
    if (choices_ != nullptr) [[unlikely]] {
        return choices_->take(source, address, options_of(distribution));
    }
    if (is_followed(source, form_of(distribution))) [[unlikely]] {
        return biased_draw(source, address, distribution);
    }
    Stream stream(*this, source, address);
    return value_of(distribution, stream);
}

[[gnu::flatten, gnu::noinline]] float Chance::renew(NoiseSeries& series, std::uint64_t tick) const {
    if (is_followed(series.source_, DrawForm::tail)) [[unlikely]] {
        return static_cast<float>(biased_normal(series.source_, {tick, single_draw}));
    }
    series.batch_ = tick / series.values_.size();
    series.branch_ = branch_;
    HalfWords(Stream(*this, series.source_, {series.batch_})).fill_with_normals(series.values_);
    return series.values_[tick % series.values_.size()];
}

[[gnu::flatten, gnu::noinline]] bool Chance::renew(TrialSeries& series, std::uint64_t tick,
                                                   double probability) const {
    if (is_followed(series.source_, DrawForm::trial)) [[unlikely]] {
        return biased_trial(series.source_, {tick, single_draw}, probability);
    }
    series.batch_ = tick / series.values_.size();
    series.branch_ = branch_;
    Stream stream(*this, series.source_, {series.batch_});
    for (double& value : series.values_) {
        value = stream.uniform();
    }
    return series.values_[tick % series.values_.size()] < probability;
}

}  // namespace headway
