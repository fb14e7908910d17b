#include "mission/train.hpp"

namespace headway {
namespace {

Metres boundary_of(const Route& route) {
    return is_finite(route.end_of_rails) ? Metres::infinite() : route.legs.back().to;
}

std::string_view name_for_draws(const TrainPlan& fixed, const NextLap* lap) {
    return lap != nullptr ? lap->name : fixed.spec->name;
}

}  // namespace

Train::Train(const TrainPlan& fixed, Time cycle, const Chance& chance, Metres start, const NextLap* lap)
    : plan(&fixed),
      may_run_in(fixed.spec->timetable.entry_speed > 0_mps),
      follows_recording(fixed.spec->recording.has_value()),
      next_mark(boundary_of(*fixed.route)),
      boundary(next_mark),
      sensors(fixed.alike->sensors, *fixed.route, cycle, start, name_for_draws(fixed, lap), chance),
      unit(fixed.unit, start),
      driver(fixed.driver, name_for_draws(fixed, lap), chance,
             lap != nullptr ? std::optional(lap->begins_at) : std::nullopt),
      coverage(lap != nullptr
                   ? lap->coverage.restarted(start, lap->name)
                   : Coverage(fixed.alike->radio, fixed.route->features, start, fixed.spec->name, chance)),
      journey(fixed.spec->timetable, boundary),
      asks_at(lap != nullptr ? lap->begins_at
                             : fixed.spec->timetable.enter.value_or(Time{}) + driver.entry_delay()),
      cycle_(cycle) {
    journey.start_from(start);
}

void Train::set_running(Body& body, Speed speed) {
    body.set_running(speed);
    unit.set_running(speed);
    ran_in_at = speed;
}

// It waits for its first authority, and from then on heeds nothing.
[[gnu::noinline]] void Train::follow_recording(Time now, Body& body) {
    const RecordedMotion& recording = *plan->spec->recording;
    if (!recording_began_) {
        if (now < driver.due() || !unit.authority()) {
            body.advance(now, {});
            return;
        }
        recording_began_ = now;
        set_running(body, recording.speed_at(0_s));
    }
    const Seconds played = (now + cycle_ - *recording_began_).seconds();
    body.advance_to_speed(now, recording.speed_at(played));
    follows_recording = played < recording.duration();
}

[[gnu::noinline]] void Train::run_in(Body& body) {
    may_run_in = false;
    for (Speed speed = plan->spec->timetable.entry_speed; speed > 0_mps; speed -= 1_kmh) {
        const Display display = unit.display(driver.look_ahead(speed));
        if (driver.accepts_running_in(speed, unit.estimate().front, display)) {
            driver.run_in(display);
            set_running(body, speed);
            return;
        }
    }
}

inline Acceleration Train::drive(Time now, Body& body, const TrainCrew* crew) {
    if (driver.glances(now)) {
        Display display = unit.display(driver.look_ahead(unit.estimate().speed));
        if (crew != nullptr) {
            crew->amend(display);
        }
        driver.see(now, display);
    }
    const Metres call = driver.next_stop();
    const Acceleration wanted = driver.drive(now, unit.estimate());
    if (driver.next_stop() > call) [[unlikely]] {
        const std::size_t made = driver.calls_behind() - 1;
        journey.note_call(made, now, body.step().end_front - plan->spec->timetable.calls[made].position);
    }
    if (may_run_in && wanted > 0_mps2 && output.intervention == Intervention::none) [[unlikely]] {
        run_in(body);
        return 0_mps2;
    }
    return wanted;
}

void Train::decide(Time now, Body& body, Desk desk, const TrainCrew* crew) {
    unit.supervise(now, readings, measured_acceleration(body), desk, output);

    const bool disabled = unit.mode() == Mode::trip || body.wrecked();
    demand = disabled ? 0_mps2 : drive(now, body, crew);
}

void Train::move(Time now, Body& body, const Controls& given, const Chance& chance) {
    if (follows_recording && !body.wrecked()) [[unlikely]] {
        follow_recording(now, body);
    } else {
        body.advance(now, given);
    }
    coverage.follow(body.step(), chance);
}

}  // namespace headway
