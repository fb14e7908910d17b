#include "sim/world/recorded_motion.hpp"

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <numeric>

namespace headway {
namespace {

using Places = std::vector<RecordedMotion::Place>;

/// Of each of the two moving averages, to either side. Assumed: a real train's acceleration changes little
/// in that time.
constexpr std::ptrdiff_t smoothing_steps = 10;

/// The nearest fronts, by least squares, that never fall: each run that does is pooled at its mean.
void keep_from_falling(Places& places) {
    struct Pool {
        Metres sum;
        std::size_t count = 0;
        [[nodiscard]] Metres mean() const { return sum / static_cast<double>(count); }
    };
    std::vector<Pool> pools;
    for (const RecordedMotion::Place& place : places) {
        Pool pool{place.front, 1};
        for (; !pools.empty() && pools.back().mean() > pool.mean(); pools.pop_back()) {
            pool = {pool.sum + pools.back().sum, pool.count + pools.back().count};
        }
        pools.push_back(pool);
    }
    auto place = places.begin();
    for (const Pool& pool : pools) {
        for (std::size_t member = 0; member < pool.count; ++member) {
            (place++)->front = pool.mean();
        }
    }
}

/// The mean speed in each step. Across a gap in the places, it is constant.
std::vector<Speed> mean_speeds(const Places& places) {
    const Seconds begin = places.front().time;
    const auto steps = std::max(std::lround((places.back().time - begin) / RecordedMotion::step), 1L);
    auto after = places.begin() + 1;
    const auto front_at = [&](Seconds time) {
        while (after + 1 != places.end() && after->time < time) {
            ++after;
        }
        const RecordedMotion::Place& before = *(after - 1);
        return before.front +
               (after->front - before.front) * ((time - before.time) / (after->time - before.time));
    };
    std::vector<Speed> speeds;
    Metres front = places.front().front;
    for (long number = 1; number <= steps; ++number) {
        const Metres next = front_at(begin + RecordedMotion::step * static_cast<double>(number));
        speeds.push_back(max(next - front, 0_m) / RecordedMotion::step);
        front = next;
    }
    return speeds;
}

/// Means of `width` values, the first of which starts `lead` before the list. The list is mirrored at its
/// ends, which keeps the distance.
std::vector<Speed> averaged(const std::vector<Speed>& speeds, std::ptrdiff_t lead, std::ptrdiff_t width,
                            std::ptrdiff_t count) {
    const std::ptrdiff_t period = 2 * std::ssize(speeds);
    std::vector<Speed> means;
    for (std::ptrdiff_t first = -lead; first < count - lead; ++first) {
        Speed sum;
        for (std::ptrdiff_t place = first; place < first + width; ++place) {
            const std::ptrdiff_t folded = (place % period + period) % period;
            sum += speeds[static_cast<std::size_t>(std::min(folded, period - 1 - folded))];
        }
        means.push_back(sum / static_cast<double>(width));
    }
    return means;
}

}  // namespace

RecordedMotion::RecordedMotion(std::vector<Place> places) {
    keep_from_falling(places);
    const std::vector<Speed> raw = mean_speeds(places);
    const std::vector<Speed> once = averaged(raw, smoothing_steps, 2 * smoothing_steps + 1, std::ssize(raw));
    // An even width moves from the middles of the steps to their ends.
    speeds = averaged(once, smoothing_steps, 2 * smoothing_steps, std::ssize(raw) + 1);
}

Metres RecordedMotion::distance() const {
    return (std::accumulate(speeds.begin(), speeds.end(), Speed{}) - (speeds.front() + speeds.back()) / 2) *
           step;
}

Speed RecordedMotion::speed_at(Seconds time) const {
    const double place = time / step;
    const auto before = static_cast<std::size_t>(place);
    if (before + 1 >= speeds.size()) {
        return speeds.back();
    }
    return speeds[before] + (speeds[before + 1] - speeds[before]) * (place - static_cast<double>(before));
}

}  // namespace headway
