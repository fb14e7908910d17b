#pragma once

#include <cstdint>
#include <memory>
#include <optional>
#include <vector>

#include "mission/course.hpp"
#include "mission/service/derived_scenarios.hpp"
#include "mission/service/schedule.hpp"

namespace headway {

struct Plan;

/// Holds the missions of one scenario against its timetable. Several threads may use it at once.
class ServiceMeter {
public:
    /// Null for a scenario that does not ask for it. It plays each train once, undisturbed and alone. Throws
    /// `InputError` if that leaves a train without a planned time.
    static std::unique_ptr<const ServiceMeter> of(const Scenario& scenario);
    ServiceMeter(const Scenario& scenario, const ServiceParameters& parameters);

    /// Of a mission that has ended. Seed, run and course are its own: with them, a late train is played again
    /// alone, and meets the same draws.
    [[nodiscard]] ServiceResult measure(const MissionResult& result, std::uint64_t seed, std::uint64_t run,
                                        const Course& course = {}) const;

private:
    struct Booked {
        TrainId train;
        Schedule schedule;
        std::shared_ptr<const Plan> alone;  ///< Null where it is made at each need.
    };

    ServiceParameters parameters_;
    bool has_other_trains_;
    TrainPicker picker_;
    std::vector<Booked> trains_;
};

/// Those that are ever to depart.
std::vector<TrainId> running_trains(const Scenario& scenario);

}  // namespace headway
