#include "onboard/position/filter_state.hpp"

// Vector loads of elements that were just written one by one would stall the processor.
#define EIGEN_DONT_VECTORIZE
#include <Eigen/Core>
#include <algorithm>
#include <cmath>
#include <cstdlib>

// Only element-wise operations and outer products are used. Sums inside Eigen's other products depend on the
// width of the processor's vectors, and may be fused.

namespace headway {
namespace {

using Vector = Eigen::Matrix<double, FilterState::elements, 1>;
using Matrix = Eigen::Matrix<double, FilterState::elements, FilterState::elements>;
using Mean = Eigen::Map<Vector, Eigen::Aligned16>;
using Covariance = Eigen::Map<Matrix, Eigen::Aligned16>;

/// No measurement is taken to be better than 1 cm, or 1 cm/s, so that perfect sensors divide by no zero.
constexpr double least_variance = 1e-4;
/// The sigma of slip over one second, as a share of the largest peak. The longest episodes of a few seconds
/// then lie within four sigmas.
constexpr double slip_sigma_per_peak = 0.25;
/// Trains speed up and brake for minutes, so over a longer gap than this the sigma of the speed grows in
/// proportion to the time, not to its root.
constexpr Seconds white_acceleration_span = 4_s;

constexpr double square(double x) {
    return x * x;
}

/// A scalar measurement, compared with the state.
struct Innovation {
    double value;
    double variance;
    Vector with_state;  ///< Its covariance with each element.

    [[nodiscard]] bool within(double squared_gate) const { return square(value) <= squared_gate * variance; }
};

/// For a measurement of `element`, plus `slow_sigma` times the slow error, plus white noise.
Innovation innovation(const Mean& x, const Covariance& p, FilterState::Element element, double measured,
                      double noise_variance, double slow_sigma = 0) {
    constexpr auto slow = FilterState::slow_error;
    const Vector with_state = p.col(element) + slow_sigma * p.col(slow);
    return {measured - (x[element] + slow_sigma * x[slow]),
            with_state[element] + slow_sigma * with_state[slow] + std::max(noise_variance, least_variance),
            with_state};
}

void absorb(Mean& x, Covariance& p, const Innovation& news) {
    const double weight = 1 / news.variance;
    x += news.with_state * (news.value * weight);
    const Vector gain = news.with_state * weight;
    // One half is mirrored, so that the matrix stays symmetric to the bit.
    for (Eigen::Index column = 0; column < FilterState::elements; ++column) {
        for (Eigen::Index row = column; row < FilterState::elements; ++row) {
            p(column, row) = p(row, column) -= gain[row] * news.with_state[column];
        }
    }
}

/// The covariance after `target` has become `keep` times itself plus `factor` times `source`.
void combine(Covariance& p, FilterState::Element target, double keep, FilterState::Element source,
             double factor) {
    Vector mixed = keep * p.col(target) + factor * p.col(source);
    mixed[target] = keep * mixed[target] + factor * mixed[source];
    p.col(target) = mixed;
    p.row(target) = mixed.transpose();
}

/// Adds what a random walk of `rate` brings to the front that integrates it over `span`.
void add_walk(Covariance& p, FilterState::Element rate, double variance, double span) {
    constexpr auto front = FilterState::front;
    p(rate, rate) += variance;
    p(front, rate) += variance * span / 2;
    p(rate, front) = p(front, rate);
    p(front, front) += variance * span * span * (1.0 / 3);
}

}  // namespace

FilterModel::FilterModel(const FilterParameters& filter, const SensorAssumptions& assumed)
    : scale(square(assumed.scale_sigma)),
      scale_per_metre(square(assumed.creep) / 1000),
      count_per_metre(square(assumed.distance_noise.si) / 1000),
      slip(square(assumed.max_slip * slip_sigma_per_peak)),
      wheel_speed(square(assumed.speed_noise)),
      speed_per_second(square(filter.acceleration_sigma.si)),
      balise(square(assumed.balise_sigma.si)),
      gnss_speed(square(assumed.gnss_speed_sigma.si)),
      gnss_sigma_factor(assumed.gnss_sigma_factor),
      gate(square(filter.gate)),
      lockout_fixes(filter.lockout_fixes) {}

FilterState::FilterState(Time time, Metres at, Metres front_sigma, Speed moving, Speed speed_sigma,
                         const FilterModel& model)
    : mean_{at.si, moving.si, 0, 0}, time_(time), last_fix_(time), last_accepted_(time) {
    Covariance{covariance_.data()}.diagonal() =
        Vector{square(front_sigma.si), square(speed_sigma.si), model.scale, 1.0};
}

void FilterState::predict(Time time, const OdometerLog& log, const FilterModel& model) {
    if (odometry_) {
        if (const std::optional<Odometry> reached = log.at(min(time, log.newest().time))) {
            roll(*odometry_, *reached, model);
        }
    }
    if (!odometry_ || time_ < time) {
        coast(time, model);
        odometry_ = log.at(time);
    }
}

[[gnu::flatten]] void FilterState::roll(const Odometry& from, const Odometry& to, const FilterModel& model) {
    Covariance p{covariance_.data()};
    const double counted = (to.count - from.count).si;
    mean_[front] += counted * (1 + mean_[scale]);
    combine(p, front, 1, scale, counted);
    p(front, front) += (to.variance - from.variance).si;
    add_walk(p, scale, model.scale_per_metre * std::fabs(counted), counted);

    mean_[speed] = to.speed.si * (1 + mean_[scale]);
    combine(p, speed, 0, scale, to.speed.si);
    p(speed, speed) += (model.wheel_speed * to.speed_noise_share + model.slip) * square(to.speed.si);
    time_ = to.time;
    odometry_ = to;
}

void FilterState::coast(Time time, const FilterModel& model) {
    if (!standing_) {
        Covariance p{covariance_.data()};
        const double elapsed = (time - time_).seconds().si;
        mean_[front] += mean_[speed] * elapsed;
        combine(p, front, 1, speed, elapsed);
        const double persistence = std::max(elapsed / white_acceleration_span.si, 1.0);
        add_walk(p, speed, model.speed_per_second * persistence * elapsed, elapsed);
    }
    time_ = time;
}

// Nothing else depends on how the slow error moves between fixes, so it moves only when one comes.
void FilterState::age_slow_error(Seconds correlation_time, GaussMarkovStep& slow_step) {
    Covariance p{covariance_.data()};
    slow_step.span(time_ - last_fix_, correlation_time);
    last_fix_ = time_;
    mean_[slow_error] *= slow_step.kept();
    combine(p, slow_error, slow_step.kept(), slow_error, 0);
    p(slow_error, slow_error) += square(slow_step.renewed());
}

// The front is off by `surprise`, so whatever carried it there is suspect too.
void FilterState::doubt(double surprise, const FilterModel& model) {
    Covariance p{covariance_.data()};
    p(front, front) += square(surprise);
    p(scale, scale) = std::max(p(scale, scale), model.scale);
    if (!standing_) {
        p(speed, speed) += square(surprise / max((time_ - last_accepted_).seconds(), 1_s).si);
    }
}

void FilterState::note_acceptance() {
    rejections_ = 0;
    dissent_ = 0_m;
    last_accepted_ = time_;
}

// A balise names itself, so it is never an outlier.
FixVerdict FilterState::correct(const BaliseReading& balise, const FilterModel& model) {
    Mean x{mean_.data()};
    Covariance p{covariance_.data()};
    const auto compare = [&] { return innovation(x, p, front, balise.location.si, model.balise); };
    const Innovation news = compare();
    const bool expected = news.within(model.gate);
    if (!expected) {
        doubt(news.value, model);
    }
    absorb(x, p, compare());
    note_acceptance();
    return expected ? FixVerdict::accepted : FixVerdict::recovered;
}

[[gnu::flatten]] FixVerdict FilterState::correct(const GnssFix& fix, const FilterModel& model,
                                                 GaussMarkovStep& slow_step) {
    Mean x{mean_.data()};
    Covariance p{covariance_.data()};
    const double factor = model.gnss_sigma_factor;
    // A train is on its track, so the error across it is seen directly.
    if (square(fix.across.si) > model.gate * std::max(square(fix.across_sigma.si * factor), least_variance)) {
        return FixVerdict::rejected;
    }
    if (fix.speed) {
        const Innovation news = innovation(x, p, speed, fix.speed->si, model.gnss_speed);
        if (news.within(model.gate)) {
            absorb(x, p, news);
        }
    }
    age_slow_error(fix.correlation_time, slow_step);
    const auto compare = [&] {
        return innovation(x, p, front, fix.along.si, square(fix.white_sigma.si * factor),
                          fix.slow_sigma.si * factor);
    };
    Innovation news = compare();
    const bool expected = news.within(model.gate);
    if (!expected) [[unlikely]] {
        // Outliers fall on either side; a filter that is wrong finds them all on one.
        rejections_ = news.value > 0 ? std::max(rejections_, 0) + 1 : std::min(rejections_, 0) - 1;
        if (std::abs(rejections_) <= model.lockout_fixes) {
            dissent_ = Metres{std::abs(rejections_) > 1 ? std::fabs(news.value) : 0};
            return FixVerdict::rejected;
        }
        doubt(news.value, model);
        news = compare();
    }
    absorb(x, p, news);
    note_acceptance();
    return expected ? FixVerdict::accepted : FixVerdict::recovered;
}

void FilterState::stand() {
    Mean x{mean_.data()};
    Covariance p{covariance_.data()};
    absorb(x, p, innovation(x, p, speed, 0, 0));
    set_off(0_mps);
    standing_ = true;
}

void FilterState::set_off(Speed known) {
    Covariance p{covariance_.data()};
    mean_[speed] = known.si;
    combine(p, speed, 0, speed, 0);
    standing_ = false;
}

}  // namespace headway
