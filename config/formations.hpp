#pragma once

#include <optional>
#include <vector>

#include "config/scenario.hpp"
#include "config/text/field.hpp"

namespace headway::config {

/// Reads `formed_from`, `part` and `joins`. They name trains that are listed earlier.
class Formations {
public:
    explicit Formations(const Scenario& scenario) : scenario_(&scenario) {}

    void read_names(const Section& keys, TrainSpec& train) const;
    /// For a train with its route and vehicle: where it is planned to be formed.
    [[nodiscard]] std::optional<Metres> start_of(const Section& keys, const TrainSpec& formed) const;
    /// For a train that is whole.
    void place_joining(const Section& keys, TrainSpec& joiner) const;
    /// After each train. `is_sound` if its place and its timetable are known.
    void note(const Field& field, bool is_sound);
    /// After all.
    void check() const;

private:
    [[nodiscard]] std::optional<TrainId> read_former(const Field& field) const;
    [[nodiscard]] const TrainSpec& train(TrainId id) const { return scenario_->trains[id.index]; }
    [[nodiscard]] const Route& route_of(const TrainSpec& one) const {
        return scenario_->routes[one.route.index];
    }
    void check_successors(TrainId former) const;

    const Scenario* scenario_;
    std::vector<Field> fields_;  ///< By train.
    std::vector<bool> is_sound_;
};

}  // namespace headway::config
