#pragma once

#include <cstdint>
#include <optional>
#include <vector>

#include "sim/core/chance.hpp"
#include "sim/core/occupancy.hpp"
#include "sim/world/detection/occupation.hpp"

namespace headway {

class StateKey;

struct DetectorTimer {
    enum class Kind : std::uint8_t { occupy, clear, reset };
    Time due;
    SectionId section;
    Kind kind = Kind::occupy;
    std::uint32_t change = 0;  ///< The device's count of changes when the timer was set.
};

/// The track circuits and axle counters. What stands on the line at 0 s has long been seen.
class Detectors {
public:
    struct Answer {
        std::optional<Occupancy> report;
        std::optional<DetectorTimer> timer;
        std::optional<DetectorTimer> reset;
    };

    explicit Detectors(const SectionMap& sections) : sections_(&sections), states_(sections.size()) {}

    Answer receive(const Passing& passing, std::string_view train_name, const Chance& chance);
    Answer receive(const DetectorTimer& timer, const Chance& chance);
    void describe(StateKey& key) const;
    void describe(StateKey& key, const DetectorTimer& timer) const;

private:
    struct State {
        int present = 0;  ///< Truly.
        int counted = 0;  ///< In, less out, since the last reset.
        bool is_disturbed = false;
        bool awaits_reset = false;  ///< Staff are there, and wait until the section is empty.
        bool senses = false;
        bool shows = false;
        std::uint32_t changes = 0;
        Time shown_from;
        Time sent = Time::from_microseconds(-1);
    };

    static void reset(State& state);
    /// Sets the timer after which a change of what the device senses will show.
    std::optional<DetectorTimer> sense(Time now, SectionId section, Address address, const Chance& chance);

    const SectionMap* sections_;
    std::vector<State> states_;
};

}  // namespace headway
