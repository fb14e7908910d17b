#include "analysis/questions/exposure.hpp"

namespace headway {

Seconds exposure_of(const MissionResult& result, Time until) {
    const Time end = min(until, result.duration);
    Seconds exposure;
    for (const TrainResult& train : result.trains) {
        if (train.entry && train.is_train) {
            const Time gone = train.arrival.value_or(train.cleared.value_or(end));
            exposure += max(min(gone, end) - *train.entry, Time{}).seconds();
        }
        for (const Stay& stay : train.earlier_laps) {
            exposure += min(max(end - stay.from, Time{}), stay.on_line).seconds();
        }
    }
    return exposure;
}

}  // namespace headway
