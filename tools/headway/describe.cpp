#include "tools/headway/describe.hpp"

#include <fmt/core.h>

#include <array>
#include <cmath>

namespace headway::cli {

Unit unit_of(const HazardInfo& kind) {
    constexpr std::array<Unit, 4> units{
        {{"m", "_m"}, {"s", "_s"}, {"km/h", "_kmh", to_kmh(1_mps)}, {"m/s2", "_mps2"}}};
    return units.at(static_cast<std::size_t>(kind.measure));
}

std::string_view label_of(Engine engine) {
    return engine == Engine::simgrid ? "simgrid" : "direct";
}

std::string amount(const HazardInfo& kind, double si) {
    if (std::isinf(si)) {
        return "-";
    }
    const Unit unit = unit_of(kind);
    const double value = si * unit.per_si;
    // A hair's breadth must not read as zero.
    if (value != 0 && std::fabs(value) < 0.01) {
        return fmt::format("{:.1g} {}", value, unit.symbol);
    }
    return fmt::format("{:.2f} {}", value, unit.symbol);
}

std::string seconds(Time time) {
    return fmt::format("{:.1f} s", time.seconds().si);
}

std::string kmh(Speed speed) {
    return fmt::format("{:.1f} km/h", to_kmh(speed));
}

std::string digest_text(std::uint64_t digest) {
    return fmt::format("{:016x}", digest);
}

std::optional<Time> running_time(const TrainResult& train) {
    if (train.first_movement && train.arrival) {
        return *train.arrival - *train.first_movement;
    }
    return std::nullopt;
}

Metres posted_position(const Scenario& scenario, const Location& location) {
    return scenario.network.tracks.at(location.track.index).origin + location.position;
}

std::string place(const Scenario& scenario, const Location& location) {
    return fmt::format("{} {:.1f} m", scenario.network.tracks.at(location.track.index).name,
                       posted_position(scenario, location).si);
}

std::string place(const Scenario& scenario, TrainId train, Metres on_route) {
    return place(scenario, scenario.routes.at(scenario.trains.at(train.index).route.index).locate(on_route));
}

std::string involved(const Scenario& scenario, const HazardEvent& event) {
    std::string text;
    for (std::size_t index = 0; index < event.trains.size(); ++index) {
        if (index > 0) {
            text += index == 1 ? " with " : " and ";
        }
        text += scenario.trains.at(event.trains[index].index).name;
    }
    if (event.point) {
        text += (text.empty() ? "point " : ", point ") + scenario.network.points.at(event.point->index).name;
    }
    return text;
}

std::string onset(const Scenario& scenario, const HazardEvent& event) {
    const HazardInfo kind = info(scenario, event.hazard);
    const bool over_at_once = event.hazard == Hazard::overlap || event.hazard == Hazard::point_incorrect;
    return fmt::format(
        "{} ({}): {}, at {}, {}, by {}{}{}", kind.name, name_of(kind.hazard_class), involved(scenario, event),
        place(scenario, event.where), kmh(event.speed), amount(kind, event.excess),
        event.hazard == Hazard::overspeed ? " over limit and tolerance" : "", over_at_once ? "" : " so far");
}

std::string in_words(const Scenario& scenario, const Deed& deed) {
    std::string who = fmt::format("the {}", doer_of(deed.act));
    if (deed.train) {
        who += fmt::format(" {} {}", is_dispatchers(deed.act) ? "for" : "of",
                           scenario.trains.at(deed.train->index).name);
    }
    if (!deed.error) {
        return fmt::format("{} has done '{}'", who, name_of(deed.act));
    }
    return fmt::format("{} {}: '{}' {}", who, deed.step == Deed::Step::error ? "errs" : "puts right",
                       name_of(deed.act), name_of(*deed.error));
}

}  // namespace headway::cli
