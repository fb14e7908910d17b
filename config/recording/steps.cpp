#include "config/recording/steps.hpp"

#include <algorithm>

#include "config/recording/plausible.hpp"
#include "config/recording/quantile.hpp"

namespace headway::recording {
namespace {

/// On either side of a step.
constexpr std::size_t neighbours = 4;
/// In medians of the steps' own surprises, for a receiver that is worse than assumed.
constexpr double noise_medians = 4.5;

struct Expectation {
    Vector step;
    double leeway = 0;  ///< What acceleration may add.
};

/// By the median velocity around it, which a few jumps do not move.
Expectation expected(const std::vector<Step>& steps, std::size_t place) {
    const auto duration = [&](std::size_t one) {
        return (steps[one].time - steps[one - 1].time).seconds().si;
    };
    const std::size_t first = std::max(place, neighbours + 1) - neighbours;
    const std::size_t last = std::min(place + neighbours, steps.size() - 1);
    std::vector<double> x;
    std::vector<double> y;
    std::vector<double> z;
    for (std::size_t one = first; one <= last; ++one) {
        const Vector velocity = (steps[one].point - steps[one - 1].point) * (1 / duration(one));
        x.push_back(velocity.x);
        y.push_back(velocity.y);
        z.push_back(velocity.z);
    }
    const double span = duration(place);
    const double speed_change = std::min(greatest_acceleration.si * span, fastest_train.si);
    return {Vector{median(x), median(y), median(z)} * span, speed_change * span};
}

}  // namespace

std::vector<Step> steps_of(const Recording& recording, const Assumptions& assumed) {
    std::vector<Step> steps;
    for (std::size_t place = 0; place < recording.rows.size(); ++place) {
        if (const Row& row = recording.rows[place]; row.fix) {
            steps.push_back({place, row.time, in_space(*row.fix)});
        }
    }
    std::vector<Expectation> expectations(steps.size());
    std::vector<double> surprises;
    for (std::size_t place = 1; place < steps.size(); ++place) {
        expectations[place] = expected(steps, place);
        surprises.push_back(norm(steps[place].point - steps[place - 1].point - expectations[place].step));
    }
    const double noise = std::max(noise_sigmas * assumed.white_sigma.si, noise_medians * median(surprises));

    // What the jumps so far add up to, now and before the last stray fix.
    Vector offset;
    Vector offset_before;
    steps[0].mended = steps[0].point;
    for (std::size_t place = 1; place < steps.size(); ++place) {
        Step& step = steps[place];
        const double allowed = noise + expectations[place].leeway;
        const Vector surprise = step.point - steps[place - 1].point - expectations[place].step;
        if (steps[place - 1].is_stray && norm(offset + surprise - offset_before) <= allowed) {
            step.is_jump = true;
            offset = offset_before;
        } else if (norm(surprise) > allowed) {
            step.is_jump = step.is_stray = true;
            offset_before = steps[place - 1].is_stray ? offset_before : offset;
            offset = offset + surprise;
        }
        step.jump = step.is_jump ? settled(norm(surprise)) : 0_m;
        step.mended = step.point - offset;
    }
    return steps;
}

}  // namespace headway::recording
