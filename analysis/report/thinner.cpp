#include "analysis/report/thinner.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <limits>
#include <span>

namespace headway::report {
namespace {

constexpr std::size_t block_cycles = 600;
constexpr float always = std::numeric_limits<float>::infinity();
/// In metres. Beyond the last, the page grows rather than blurs.
constexpr std::array tolerances{0.0, 0.01, 0.02, 0.05, 0.1, 0.2, 0.5};

double interval_margin(const Sample& sample) {
    return std::min(sample.ahead - sample.error, sample.error - sample.behind);
}

bool same_state(const Sample& one, const Sample& other) {
    return one.body == other.body && one.mode == other.mode && one.intervention == other.intervention &&
           (one.speed > 0) == (other.speed > 0) && (interval_margin(one) < 0) == (interval_margin(other) < 0);
}

void keep_changes(std::span<Sample> block) {
    for (std::size_t index = 1; index < block.size(); ++index) {
        if (!same_state(block[index - 1], block[index])) {
            block[index - 1].weight = block[index].weight = always;
        }
    }
}

/// Apart for each state of the body, so that a wreck's figures cannot displace those that count.
template <class Quantity>
void keep_extremes(std::span<Sample> block, Quantity quantity) {
    for (auto first = block.begin(); first != block.end();) {
        const auto end =
            std::find_if(first, block.end(), [&](const Sample& each) { return each.body != first->body; });
        const auto [least, most] = std::ranges::minmax_element(first, end, {}, quantity);
        least->weight = most->weight = always;
        first = end;
    }
}

void keep_periods(std::span<Sample> block, const std::vector<Period>& periods) {
    for (const Period& period : periods) {
        auto sample = std::ranges::lower_bound(block, period.from_us, {}, &Sample::time_us);
        for (; sample != block.end() && sample->time_us <= period.to_us; ++sample) {
            sample->weight = always;
        }
    }
}

/// The tolerance that `sample` needs, to be left to the line from `first` to `last`.
double deviation(const Sample& first, const Sample& last, const Sample& sample) {
    const double share = static_cast<double>(sample.time_us - first.time_us) /
                         static_cast<double>(last.time_us - first.time_us);
    const auto off = [&](double Sample::*quantity) {
        return first.*quantity + share * (last.*quantity - first.*quantity) - sample.*quantity;
    };
    const double front = off(&Sample::front);
    const double error = off(&Sample::error);
    const double behind = off(&Sample::behind);
    const double ahead = off(&Sample::ahead);
    const double believed = front - error;
    double worst = 0;
    for (const double each : {front, error, behind, ahead, believed, believed + behind, believed + ahead,
                              off(&Sample::speed) / Thinner::speed_per_metre,
                              off(&Sample::believed_speed) / Thinner::speed_per_metre}) {
        worst = std::max(worst, std::fabs(each));
    }
    return worst;
}

/// Douglas and Peucker's method, for all tolerances from `finest` up at once.
void weigh_between(std::span<Sample> stretch, float limit, double finest) {
    std::size_t furthest = 0;
    double worst = 0;
    for (std::size_t index = 1; index + 1 < stretch.size(); ++index) {
        const double off = deviation(stretch.front(), stretch.back(), stretch[index]);
        if (off > worst) {
            worst = off;
            furthest = index;
        }
    }
    if (worst < finest) {
        return;
    }
    const float weight = std::min(limit, std::nextafter(static_cast<float>(worst), always));
    stretch[furthest].weight = weight;
    weigh_between(stretch.first(furthest + 1), weight, finest);
    weigh_between(stretch.subspan(furthest), weight, finest);
}

void weigh(std::span<Sample> block, const std::vector<Period>& periods, double finest) {
    block.front().weight = block.back().weight = always;
    keep_changes(block);
    // The last cycle belongs to the next block.
    const std::span<Sample> own = block.first(block.size() - 1);
    keep_extremes(own, &Sample::speed);
    keep_extremes(own, &Sample::believed_speed);
    keep_extremes(own, &Sample::error);
    keep_extremes(own, interval_margin);
    keep_periods(block, periods);
    for (std::size_t first = 0, last = 1; last < block.size(); ++last) {
        if (block[last].weight == always) {
            weigh_between(block.subspan(first, last - first + 1), always, finest);
            first = last;
        }
    }
}

}  // namespace

double Thinner::tolerance() const {
    return tolerances.at(level_);
}

void Thinner::add(std::size_t train, const Sample& sample) {
    Train& own = trains_.at(train);
    own.pending.push_back(sample);
    if (own.pending.size() > block_cycles &&
        own.pending[block_cycles].time_us < sample.time_us - reach_back_us) {
        settle(own, block_cycles);
    }
}

void Thinner::keep_all(std::size_t train, Period period) {
    trains_.at(train).periods.push_back(period);
}

void Thinner::finish() {
    for (Train& train : trains_) {
        while (train.pending.size() > 1) {
            settle(train, std::min(block_cycles, train.pending.size() - 1));
        }
        if (!train.pending.empty()) {
            train.pending.front().weight = always;
            train.kept.push_back(train.pending.front());
            train.pending.clear();
            ++kept_count_;
        }
    }
}

/// Decides on the cycles before `last`, which stays to begin the next block.
void Thinner::settle(Train& train, std::size_t last) {
    const auto end = train.pending.begin() + static_cast<std::ptrdiff_t>(last);
    std::vector<Sample> block(train.pending.begin(), end + 1);
    train.pending.erase(train.pending.begin(), end);
    weigh(block, train.periods, std::max(tolerance(), tolerances[1]));
    std::erase_if(train.periods, [&](const Period& period) { return period.to_us < block.back().time_us; });
    block.pop_back();
    for (const Sample& sample : block) {
        if (sample.weight >= tolerance()) {
            train.kept.push_back(sample);
            ++kept_count_;
        }
    }
    fit_budget();
}

void Thinner::fit_budget() {
    while (kept_count_ > budget_ && level_ + 1 < tolerances.size()) {
        ++level_;
        for (Train& train : trains_) {
            kept_count_ -=
                std::erase_if(train.kept, [&](const Sample& sample) { return sample.weight < tolerance(); });
        }
    }
}

}  // namespace headway::report
