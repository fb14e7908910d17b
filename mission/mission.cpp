#include "mission/mission.hpp"

#include <algorithm>
#include <stdexcept>
#include <utility>

#include "mission/simgrid_cast.hpp"

namespace headway {

struct Mission::State {
    std::shared_ptr<const Plan> plan;
    std::shared_ptr<const Biasing> biasing;
    Railway railway;
};

Mission::Mission(std::shared_ptr<const Plan> plan, std::uint64_t seed, std::uint64_t run,
                 const Margins& known, const Course& course) {
    const Plan& fixed = *plan;
    Chance chance(seed, run);
    chance.set_biasing(course.biasing.get());
    state_ = std::make_unique<State>(
        State{std::move(plan), course.biasing, Railway(fixed, chance, known, course.forks)});
}

Mission::Mission(const Mission& other) : state_(std::make_unique<State>(*other.state_)) {}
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
    // In place, which allocates next to nothing.
    *state_ = *other.state_;
    return *this;
}

void Mission::run(Engine engine, Observer* observer) {
    if (engine == Engine::direct) {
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
    if (!state_->railway.started()) {
        state_->railway.start();
    }
    state_->railway.play_until(time);
    return state_->railway.running();
}

void Mission::take(const Fork& fork) {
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

MissionResult Mission::result() const {
    return state_->railway.result();
}

}  // namespace headway
