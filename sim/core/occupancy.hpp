#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>
#include <tuple>
#include <vector>

#include "sim/core/ids.hpp"
#include "sim/core/time.hpp"

namespace headway {

class StateKey;

/// A report that a detection section has changed.
struct Occupancy {
    SectionId section;
    bool occupied = false;
    Time since;  ///< When it first showed so.
    /// By the last to pass it on. It rises with each report of a section, so an overtaken one can be told.
    Time sent = Time::from_microseconds(-1);
    bool failed = false;  ///< It shows occupied because of a failure that is known.

    [[nodiscard]] auto fields() const { return std::tie(section, occupied, since, sent, failed); }
};

/// Who passes reports on, in the order in which they do.
enum class Relay : std::uint8_t { device, control_centre, interlocking };

/// What a relay that has failed puts out.
enum class Distortion : std::uint8_t { none, frozen, clear, occupied, failed };

/// Takes reports and passes them on. Every section is clear until it hears otherwise.
class OccupancyRelay {
public:
    explicit OccupancyRelay(std::size_t sections) : states_(sections) {}

    /// False for a report that was overtaken.
    bool take(const Occupancy& report) {
        Occupancy& heard = states_[report.section.index].heard;
        if (report.sent <= heard.sent) {
            return false;
        }
        heard = report;
        return true;
    }

    /// After a report, or a change of distortion: what there is to pass on.
    std::optional<Occupancy> pass_on(Time now, SectionId section, Distortion distortion) {
        auto& [heard, told] = states_[section.index];
        const bool is_true = distortion == Distortion::none;
        const bool occupied = is_true ? heard.occupied : distortion != Distortion::clear;
        const bool failed = is_true ? heard.failed : distortion == Distortion::failed;
        // A clear section with a later time is news too: a train has passed, and its report was overtaken.
        if (distortion == Distortion::frozen ||
            (occupied == told.occupied && failed == told.failed && (!is_true || heard.since <= told.since))) {
            return std::nullopt;
        }
        told = {section, occupied, is_true ? heard.since : now,
                max(now, told.sent + Time::from_microseconds(1)), failed};
        return told;
    }
    void describe(StateKey& key) const;

private:
    struct State {
        Occupancy heard;
        Occupancy told;
    };
    std::vector<State> states_;
};

}  // namespace headway
