#include "mission/mission.hpp"

#include <algorithm>
#include <stdexcept>
#include <utility>

#include "config/problem.hpp"
#include "mission/apart/shared_mission.hpp"
#include "mission/simgrid_cast.hpp"

namespace headway {
namespace {

bool shares_capacity(const Plan& plan) {
    return plan.scenario.network.cells.shares_capacity();
}

[[noreturn]] void refuse_sharing(const Plan& plan, const std::string& reason) {
    throw InputError(plan.scenario.sources.files.at(0).path, 0,
                     "'cell_capacity' puts messages on SimGrid's shared links, " + reason +
                         ", or make every 'bandwidth' unlimited");
}

}  // namespace

Engine fastest_engine(const Plan& plan) {
    return shares_capacity(plan) ? Engine::simgrid : Engine::direct;
}

void check_engine(const Plan& plan, Engine engine) {
    if (engine == Engine::direct && shares_capacity(plan)) {
        refuse_sharing(plan, "which the direct engine does not have; leave out --engine direct");
    }
}

void check_can_copy(const Plan& plan, std::string_view user) {
    if (shares_capacity(plan)) {
        refuse_sharing(plan, "where they cannot be copied, and " + std::string(user) +
                                 " needs copies of a mission; do without it");
    }
}

struct Mission::State {
    std::shared_ptr<const Plan> plan;
    std::shared_ptr<const Biasing> biasing;
    std::shared_ptr<const Choices> choices;
    Railway railway;
    std::optional<SharedMission> shared;
};

Mission::Mission(std::shared_ptr<const Plan> plan, std::uint64_t seed, std::uint64_t run,
                 const Margins& known, const Course& course) {
    const Plan& fixed = *plan;
    if (course.biasing != nullptr || !course.forks.empty()) {
        check_can_copy(fixed, "a rare-event path");
    }
    if (course.choices != nullptr) {
        check_can_copy(fixed, "explore");
    }
    Chance chance(seed, run);
    chance.set_choices(course.choices.get());
    chance.set_biasing(course.biasing.get());
    state_ = std::make_unique<State>(
        State{std::move(plan), course.biasing, course.choices, Railway(fixed, chance, known, course)});
    if (shares_capacity(fixed)) {
        state_->shared.emplace(seed, run);
    }
}

Mission::Mission(const Mission& other) {
    check_can_copy(*other.state_->plan, "saving a state");
    state_ = std::make_unique<State>(*other.state_);
}

Mission::Mission(Mission&& other) noexcept = default;
Mission& Mission::operator=(Mission&& other) noexcept = default;
Mission::~Mission() = default;

Mission& Mission::operator=(const Mission& other) {
    if (this == &other) {
        return *this;
    }
    if (state_ == nullptr) {
        return *this = Mission(other);
    }
    check_can_copy(*other.state_->plan, "saving a state");
    // In place, which allocates next to nothing.
    *state_ = *other.state_;
    return *this;
}

void Mission::run(Engine engine, Observer* observer, Pace* pace) {
    check_engine(*state_->plan, engine);
    state_->railway.set_pace(pace);
    if (engine == fastest_engine(*state_->plan)) {
        run_until(Time::never(), observer);
        return;
    }
    if (state_->railway.started()) {
        throw std::logic_error("SimGrid takes only a mission that has not started");
    }
    state_->railway.set_observer(observer);
    state_->railway.start();
    play_on_simgrid(state_->railway);
}

bool Mission::run_until(Time time, Observer* observer) {
    state_->railway.set_observer(observer);
    if (state_->shared) {
        state_->shared->play_until(state_->railway, time);
        return state_->railway.running();
    }
    if (!state_->railway.started()) {
        state_->railway.start();
    }
    state_->railway.play_until(time);
    return state_->railway.running();
}

void Mission::take(const Fork& fork) {
    check_can_copy(*state_->plan, "a rare-event path");
    state_->railway.take(fork);
}

Time Mission::now() const {
    return state_->railway.now();
}

MissionEnd Mission::end() const {
    return state_->railway.end();
}

double Mission::score(const Score& score) const {
    return state_->railway.score(score);
}

bool Mission::has_had(Hazard hazard) const {
    return std::ranges::any_of(state_->railway.hazards().events(),
                               [&](const HazardEvent& event) { return event.hazard == hazard; });
}

std::span<const double> Mission::likelihood_ratios() const {
    return state_->railway.chance().likelihood_ratios();
}

TrainView Mission::view(TrainId train) const {
    const Train& parts = state_->railway.train(train);
    const MotionStep& step = state_->railway.body(train).step();
    return {parts.on_track, step.front, step.speed, parts.unit.estimate(), parts.unit.authority()};
}

double Mission::nearness(Hazard declared) const {
    return state_->railway.nearness(declared);
}

void Mission::step() {
    if (!state_->railway.started()) {
        state_->railway.start();
    }
    state_->railway.step();
}

void Mission::never_give_up() {
    state_->railway.never_give_up();
}

void Mission::describe(StateKey& key) const {
    state_->railway.describe(key);
}

void Mission::describe_situation(StateKey& key) const {
    state_->railway.describe_situation(key);
}

MissionStatus Mission::status() const {
    return state_->railway.status();
}

PromiseMarks Mission::promise_marks() const {
    return state_->railway.promise_marks();
}

const std::vector<HazardEvent>& Mission::events() const {
    return state_->railway.hazards().events();
}

MissionResult Mission::result() const {
    MissionResult result = state_->railway.result();
    if (state_->shared) {
        result.cells = state_->shared->loads(result.duration);
    }
    return result;
}

}  // namespace headway
