#include "analysis/questions/exposure.hpp"

namespace headway {

Seconds exposure_of(const MissionResult& result, Time until) {
    const Time end = min(until, result.duration);
    Seconds exposure;
    for (const TrainResult& train : result.trains) {
        if (train.entry && train.is_train) {
            exposure += max(min(train.arrival.value_or(end), end) - *train.entry, Time{}).seconds();
        }
    }
    return exposure;
}

}  // namespace headway
