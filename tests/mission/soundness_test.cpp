#include <cstdlib>

#include "random_railway.hpp"
#include "running.hpp"
#include "support/property.hpp"

using namespace headway;
using namespace headway::testing;

namespace {

int case_count() {
    const char* wanted = std::getenv("HEADWAY_RAILWAYS");  // NOLINT(concurrency-mt-unsafe)
    return wanted != nullptr ? std::stoi(wanted) : 600;
}

/// What the random railways came to, so that the property cannot hold for want of action.
struct Activity {
    int trains = 0;
    int arrived = 0;
    int emergency_braked = 0;
    int near_supervised_location = 0;
    int near_another_train = 0;
    int erred = 0;

    void add(const MissionResult& result) {
        for (const TrainResult& train : result.trains) {
            ++trains;
            arrived += train.outcome == Outcome::arrived ? 1 : 0;
            emergency_braked += train.emergency_interventions > 0 ? 1 : 0;
        }
        erred += result.errors.empty() ? 0 : 1;
        near_supervised_location += result.least_margin[index_of(Hazard::overshoot)] < 20 ? 1 : 0;
        near_another_train += result.least_margin[index_of(Hazard::overlap)] < 100 ? 1 : 0;
    }
};

/// Whether a train left the area with no proof that it was whole, so that its track stays blocked.
struct UnprovenExit final : Observer {
    bool happened = false;

    void on_rbc(Time /*time*/, const RbcInput& input, const Rbc::Output& /*output*/) override {
        const auto* order = std::get_if<Order>(&input);
        const auto* message = std::get_if<Uplink>(&input);
        const auto* end = message != nullptr ? std::get_if<EndOfMission>(&message->body) : nullptr;
        happened = happened || (order != nullptr && order->kind == Order::Kind::remove) ||
                   (end != nullptr && end->left_area && end->position.integrity_unknown);
    }
};

std::string hazards_in(Scenario scenario, Activity& activity) {
    const MissionResult result = play(std::move(scenario));
    activity.add(result);
    return safety_hazards(result);
}

std::string hazards_or_holdups_in(Scenario scenario, Activity& /*activity*/) {
    // No train sweeps over a point that lies another way, or before it has entered.
    const bool can_sweep = scenario.operations.dispatcher && scenario.network.points.empty();
    UnprovenExit exit;
    const MissionResult result = play(std::move(scenario), &exit);
    // Not by its outcome: one that is tripped just short of the boundary may slide out.
    const auto has_its_reason = [&](const TrainResult& train) {
        return train.arrival || (train.stranded && exit.happened && !(can_sweep && train.first_movement));
    };
    return std::ranges::all_of(result.trains, has_its_reason) ? safety_hazards(result)
                                                              : "a train did not arrive\n";
}

/// The first random railway of which `fault_of` has something to say, once `spoil` has changed it.
template <class Spoil>
std::string first_fault(int cases, std::string (*any_railway)(), Activity& activity, Spoil spoil,
                        std::string (*fault_of)(Scenario, Activity&) = hazards_in) {
    // The scenario says more than RapidCheck's list of the raw draws.
    std::string report;
    const auto is_sound = [&] {
        const std::string yaml = any_railway();
        report = "an error in\n" + yaml;
        Scenario scenario = parse_scenario(yaml);
        spoil(scenario);
        const std::string fault = fault_of(std::move(scenario), activity);
        report = fault + "---\n" + yaml + "---\n";
        return fault.empty();
    };
    return counterexample(cases, is_sound, false).empty() ? "" : report;
}

void as_drawn(Scenario& /*scenario*/) {}

}  // namespace

TEST_CASE("soundness: random railways have no safety hazard while sensors and brakes are as assumed") {
    const int cases = case_count();
    Activity activity;
    const std::string found = first_fault(cases, any_sound_railway, activity, as_drawn);
    REQUIRE_MESSAGE(found.empty(), found);
    CHECK(activity.arrived > activity.trains / 5);
    CHECK(activity.emergency_braked > activity.trains / 5);
    CHECK(activity.near_supervised_location > cases / 10);
    CHECK(activity.near_another_train > cases / 10);
    CHECK(activity.erred > cases / 10);
}

TEST_CASE("soundness: supervision alone stops a train whose driver never brakes") {
    const int cases = 2 * case_count();
    Activity activity;
    const std::string found = first_fault(cases, any_run_at_a_buffer_stop, activity, as_drawn);
    REQUIRE_MESSAGE(found.empty(), found);
    CHECK(activity.near_supervised_location > cases / 10);
}

TEST_CASE(
    "every train of a workable random railway arrives, whatever its radio does and whatever fails safe") {
    Activity activity;
    for (const auto any_railway : {any_workable_railway, any_formation}) {
        const std::string found =
            first_fault(case_count() / 4, any_railway, activity, as_drawn, hazards_or_holdups_in);
        CHECK_MESSAGE(found.empty(), found);
    }
}

TEST_CASE("the random railways show hazards once an assumption is broken") {
    Activity activity;
    const auto finds = [&](auto spoil) {
        return first_fault(300, any_sound_railway, activity, spoil).find(" of train ") != std::string::npos;
    };
    CHECK(finds([](Scenario& scenario) { scenario.rbc.margin = -1_m; }));
    CHECK(finds([](Scenario& scenario) {
        for (TrainSpec& train : scenario.trains) {
            train.vehicle.brake_strength = distribution::Fixed{0.55};
        }
    }));
}
