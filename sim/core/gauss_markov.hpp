#pragma once

#include <cmath>

#include "sim/core/portable_math.hpp"
#include "sim/core/time.hpp"

namespace headway {

/// The exact step of a first-order Gauss-Markov process of unit variance:
/// next = kept() * previous + renewed() * a standard normal value. Equal steps cost one exponential in all.
class GaussMarkovStep {
public:
    /// With no correlation time, the process is white.
    void span(Time elapsed, Seconds correlation_time) {
        if (elapsed != elapsed_ || correlation_time != correlation_time_) {
            elapsed_ = elapsed;
            correlation_time_ = correlation_time;
            const bool forgets = elapsed >= Time::never() || correlation_time <= 0_s;
            kept_ = forgets ? 0 : portable::exp(-(elapsed.seconds() / correlation_time));
            renewed_ = std::sqrt(1 - kept_ * kept_);
        }
    }
    [[nodiscard]] double kept() const { return kept_; }
    [[nodiscard]] double renewed() const { return renewed_; }

private:
    Time elapsed_ = Time::never();
    Seconds correlation_time_;
    double kept_ = 0;
    double renewed_ = 1;
};

}  // namespace headway
