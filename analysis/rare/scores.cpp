#include "analysis/rare/scores.hpp"

#include <algorithm>
#include <array>

namespace headway {
namespace {

std::vector<Score> by_way_weights(Hazard hazard, Outlook outlook) {
    return {{hazard, outlook, 1.2}, {hazard, outlook, 0.4}, {hazard, outlook, 1000}};
}

}  // namespace

std::vector<Score> scores_for(Hazard hazard, const Scenario& scenario) {
    if (is_declared(hazard)) {
        return {{hazard, Outlook::declared}, {hazard, Outlook::least_margin}};
    }
    const auto knows_its_place = [](const TrainSpec& train) {
        return train.localiser.source == PositionSource::perfect;
    };
    std::vector<Score> scores;
    switch (hazard) {
        case Hazard::overlap:
            return scenario.trains.size() > 1 ? by_way_weights(hazard, Outlook::to_other_trains) : scores;
        case Hazard::overshoot:
            return by_way_weights(hazard, Outlook::to_supervised_location);
        case Hazard::point_incorrect:
            if (!scenario.network.points.empty()) {
                scores = by_way_weights(hazard, Outlook::to_wrong_point);
                scores.insert(scores.begin() + 1, {hazard, Outlook::to_early_release, 0.4});
            }
            return scores;
        case Hazard::position_error:
            if (!std::ranges::all_of(scenario.trains, knows_its_place)) {
                scores = {{hazard, Outlook::share_of_interval}, {hazard, Outlook::within_interval}};
            }
            return scores;
        case Hazard::radio_timeout:
            if (scenario.national_values.contact_time < Time::never()) {
                scores = {{hazard, Outlook::to_contact_deadline}};
            }
            return scores;
        default:
            return {{hazard, Outlook::least_margin}};
    }
}

bool see_other_causes(const Score& one, const Score& other) {
    return (one.outlook == Outlook::to_early_release) != (other.outlook == Outlook::to_early_release);
}

bool has_look_ahead(Hazard hazard) {
    constexpr std::array built_in{Hazard::overlap, Hazard::overshoot, Hazard::point_incorrect,
                                  Hazard::position_error, Hazard::radio_timeout};
    return is_declared(hazard) || std::ranges::find(built_in, hazard) != built_in.end();
}

std::string_view name_of(Outlook outlook) {
    constexpr std::array<std::string_view, 9> names{
        "least_margin",    "to_supervised_location", "to_other_trains",
        "to_wrong_point",  "to_early_release",       "share_of_interval",
        "within_interval", "to_contact_deadline",    "declared"};
    return names.at(static_cast<std::size_t>(outlook));
}

std::string_view unit_of(Outlook outlook, const HazardInfo& kind) {
    constexpr std::array<std::string_view, 4> units{"m", "s", "m/s", "m/s2"};
    const bool is_pure = outlook == Outlook::share_of_interval || outlook == Outlook::declared;
    return is_pure ? "" : units.at(static_cast<std::size_t>(kind.measure));
}

}  // namespace headway
