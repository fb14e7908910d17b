#include "analysis/sweep/search.hpp"

#include <algorithm>
#include <utility>

namespace headway {
namespace {

/// Far from any seed that a user would try next, and easy to read.
constexpr std::uint64_t seed_stride = 1'000'000'000'000;

bool is_clearly_riskier(const SweepPoint& point, const SweepPoint& other) {
    if (!point.verdict || !other.verdict) {
        return false;
    }
    const auto is_not_above = [](const Finding& one, const Finding& that) {
        return one.figure.low <= that.figure.high;
    };
    return !std::ranges::equal(point.verdict->findings, other.verdict->findings, is_not_above);
}

class Searcher {
public:
    Searcher(std::size_t values, std::uint64_t seed, const std::function<SweepPoint(const Trial&)>& test)
        : values_(values), seed_(seed), test_(test) {}

    Search search() && {
        const std::optional<std::size_t> candidate = bisect();
        if (candidate == values_) {
            const bool misses = result_.steps.back().point.answer() == Answer::no;
            result_.outcome = misses ? SearchOutcome::met_nowhere : SearchOutcome::undecided;
        } else if (candidate) {
            result_.outcome = confirm(*candidate);
        }
        review();
        return std::move(result_);
    }

private:
    /// False if the step was cut short.
    bool take(const Trial& trial) {
        result_.steps.push_back({trial, test_(trial)});
        return result_.steps.back().point.end == StageEnd::completed;
    }

    /// The first value that seems to meet the target, or `values_`.
    std::optional<std::size_t> bisect() {
        std::size_t from = 0;
        std::size_t to = values_;
        while (from < to) {
            const std::size_t middle = from + (to - from) / 2;
            if (!take({.value = middle, .seed = seed_})) {
                return std::nullopt;
            }
            const SweepPoint& point = result_.steps.back().point;
            if (point.answer() == Answer::yes || point.seems_below) {
                to = middle;
            } else {
                from = middle + 1;
            }
        }
        return to;
    }

    SearchOutcome confirm(std::size_t value) {
        // The strides double, since on a fine scale the next value is hardly safer.
        std::size_t stride = 1;
        for (std::size_t attempt = 1; attempt <= confirmation_error_rates.size(); ++attempt) {
            if (!take({value, attempt, seed_ + attempt * seed_stride,
                       confirmation_error_rates.at(attempt - 1)})) {
                return SearchOutcome::unfinished;
            }
            if (result_.steps.back().point.answer() == Answer::yes) {
                result_.value = value;
                return value == 0 ? SearchOutcome::met_everywhere : SearchOutcome::found;
            }
            if (value + 1 == values_) {
                break;
            }
            value = std::min(value + stride, values_ - 1);
            stride *= 2;
        }
        return SearchOutcome::not_confirmed;
    }

    void review() {
        for (const auto& [trial, point] : result_.steps) {
            if (point.answer() == Answer::no && trial.value < result_.value.value_or(values_)) {
                result_.last_miss = std::max(result_.last_miss.value_or(0), trial.value);
            }
            for (const SearchStep& earlier : result_.steps) {
                result_.risk_rose = result_.risk_rose || (earlier.trial.value < trial.value &&
                                                          is_clearly_riskier(point, earlier.point));
            }
        }
    }

    std::size_t values_;
    std::uint64_t seed_;
    const std::function<SweepPoint(const Trial&)>& test_;
    Search result_;
};

}  // namespace

Search search(std::size_t values, std::uint64_t seed, const std::function<SweepPoint(const Trial&)>& test) {
    return Searcher(values, seed, test).search();
}

}  // namespace headway
