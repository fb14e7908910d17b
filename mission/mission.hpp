#pragma once

#include <cstdint>
#include <memory>
#include <optional>
#include <span>
#include <string_view>

#include "mission/course.hpp"
#include "mission/result.hpp"
#include "mission/status.hpp"
#include "sim/core/records.hpp"

namespace headway {

class Observer;
class Pace;
class StateKey;
struct Plan;
struct Scenario;
struct Score;

/// The fixed data that all missions of a scenario share, on any thread.
std::shared_ptr<const Plan> make_plan(Scenario scenario);
const Scenario& scenario_of(const Plan& plan);

enum class Engine : std::uint8_t { simgrid, direct };

/// The direct one, unless cells share their capacity.
Engine fastest_engine(const Plan& plan);
// These throw `InputError` where cells share their capacity.
void check_engine(const Plan& plan, Engine engine);
/// `user` names what needs copies of a mission, such as "--rare".
void check_can_copy(const Plan& plan, std::string_view user);

/// One train at the latest cycle: the truth beside its beliefs.
struct TrainView {
    bool on_track = false;
    Metres front;
    Speed speed;
    PositionEstimate estimate;
    std::optional<Authority> authority;
};

/// One run of a scenario. It is a value: a copy, messages in flight included, goes on by itself.
/// Where cells share their capacity, it always runs on SimGrid, and refuses to be copied, forked or biased.
class Mission {
public:
    /// The result's least margins start from `known`, which saves the time of looking for greater ones.
    Mission(std::shared_ptr<const Plan> plan, std::uint64_t seed, std::uint64_t run,
            const Margins& known = no_margins(), const Course& course = {});
    Mission(const Mission& other);
    Mission(Mission&& other) noexcept;
    Mission& operator=(const Mission& other);
    Mission& operator=(Mission&& other) noexcept;
    ~Mission();

    /// Runs to the end. SimGrid takes only a mission that has not started.
    void run(Engine engine, Observer* observer = nullptr, Pace* pace = nullptr);
    /// Runs all that happens before `time`, on the `fastest_engine`. False once the mission has ended.
    bool run_until(Time time, Observer* observer = nullptr);

    /// After `run_until(fork.time)`: goes on by draws of its own. Each fork needs a branch that is new.
    void take(const Fork& fork);

    /// Of the latest cycle or event.
    [[nodiscard]] Time now() const;
    [[nodiscard]] MissionEnd end() const;
    [[nodiscard]] double score(const Score& score) const;
    [[nodiscard]] bool has_had(Hazard hazard) const;
    /// By bias: how likely the draws so far are in truth, over how likely they are under that bias.
    [[nodiscard]] std::span<const double> likelihood_ratios() const;
    [[nodiscard]] TrainView view(TrainId train) const;
    /// How near the nearest train now is to an event of a hazard that the scenario declares. It is the sum of
    /// what the comparisons lack, as a share of their thresholds; the way to the place, in kilometres; and
    /// the share of the hold time that is missing. It is infinite while a signal that is needed has no value,
    /// and past the place. From zero down an event is due, which `result` has after the next cycle.
    [[nodiscard]] double nearness(Hazard declared) const;
    [[nodiscard]] MissionResult result() const;

    // For exploring it.
    /// Plays up to and including the next cycle.
    void step();
    /// It then never ends as a standstill, however long nothing moves.
    void never_give_up();
    /// All that its future rests on, but for the times that its scenario names.
    void describe(StateKey& key) const;
    /// What an onlooker sees: where the trains are, their modes and authorities, and how the points lie.
    void describe_situation(StateKey& key) const;
    [[nodiscard]] MissionStatus status() const;
    [[nodiscard]] PromiseMarks promise_marks() const;
    [[nodiscard]] const std::vector<HazardEvent>& events() const;

private:
    struct State;
    std::unique_ptr<State> state_;
};

}  // namespace headway
