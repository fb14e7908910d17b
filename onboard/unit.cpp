#include "onboard/unit.hpp"

#include <utility>

#include "sim/core/overloaded.hpp"

namespace headway {
namespace {

bool any_announced_hole(const Profile<RadioCoverage>& radio, Metres from, Metres to) {
    for (std::size_t step = radio.step_at(from); step < radio.size() && radio.from(step) <= to; ++step) {
        if (radio.value(step) == RadioCoverage::announced_hole) {
            return true;
        }
    }
    return false;
}

}  // namespace

OnboardUnit::OnboardUnit(const Setup& setup, Metres start)
    : setup_(&setup),
      estimate_{start, start, start, 0_mps},
      has_announced_holes_(any_announced_hole(*setup.radio, -Metres::infinite(), Metres::infinite())),
      session_(setup.session, setup.starts_in_contact ? Session::Phase::open : Session::Phase::starting),
      supervisor_(setup.supervisor, start),
      localiser_(*setup.localiser, setup.supervisor.location_accuracy, start) {}

void OnboardUnit::watch_contact(Time now) {
    const bool expired = now > session_.contact_deadline();
    if (expired != supervisor_.contact_lost()) [[unlikely]] {
        if (expired) {
            supervisor_.lose_contact();
        } else {
            supervisor_.regain_contact();
        }
    }
}

UnitStatus OnboardUnit::status() const {
    UnitStatus shown = supervisor_.status(estimate_);
    shown.heard_at = message_stamp().value_or(Time{});
    return shown;
}

void OnboardUnit::obey(Time now, const Downlink& message) {
    const Time stamp = message.stamp;
    supervisor_.restrict_speed(message.restrictions);
    std::visit(Overloaded{
                   [&](const MovementAuthority& body) {
                       authority_stamp_ = supervisor_.accept(now, body, estimate_) ? stamp : authority_stamp_;
                   },
                   [&](const ConditionalStop& body) {
                       session_.acknowledge_stop(stamp, supervisor_.stop_at(body.position, estimate_));
                   },
                   [&](UnconditionalStop) { supervisor_.stop_at_once(); },
                   [&](const ShorteningRequest& body) {
                       session_.answer_shortening(stamp, supervisor_.shorten(now, body, estimate_));
                   },
                   [&](const StaffResponsibleAuthorised& body) { supervisor_.accept(body); },
                   [&](const ShuntingAuthorised& body) { supervisor_.accept(body, estimate_); },
                   [&](TripExitRecognised) { supervisor_.recognise_trip_exit(); },
                   [](const auto&) {},
               },
               message.body);
}

void OnboardUnit::receive(Time now, const Downlink& message) {
    routine_.envelope = {};
    // The timer may have expired since the last cycle.
    watch_contact(now);
    if (!session_.accept(message)) {
        return;
    }
    if (session_.phase() == Session::Phase::open) {
        obey(now, message);
    }
    watch_contact(now);
}

[[gnu::noinline]] void OnboardUnit::attend_to_session(Time now, const SensorReadings& readings, Desk desk,
                                                      Output& output) {
    const bool needs_authority = desk == Desk::started && supervisor_.needs_authority(estimate_);
    if (const std::optional<Uplink> message =
            session_.cycle(now, {estimate_, supervisor_.mode(), desk, needs_authority, readings.whole,
                                 supervisor_.asks_to_shunt()})) {
        output.message = message;
    }
}

[[gnu::noinline]] void OnboardUnit::supervise_in_full(Time now, const SensorReadings& readings,
                                                      Acceleration acceleration, Desk desk, Output& output) {
    if (!readings.balises.empty()) {
        supervisor_.pass_balise(readings.balises.back().location);
    }
    const Profile<RadioCoverage>& radio = *setup_->radio;
    const bool excused =
        has_announced_holes_ && any_announced_hole(radio, estimate_.min_safe_front, estimate_.max_safe_front);
    if (excused) {
        session_.excuse_silence(now);
    }
    watch_contact(now);
    supervisor_.follow_mode(now, estimate_, desk, std::exchange(key_, Key::none), output.decisions);
    output.intervention = supervisor_.cycle(estimate_, acceleration, output.decisions);
    attend_to_session(now, readings, desk, output);

    routine_.envelope = supervisor_.envelope(estimate_);
    routine_.until = excused ? now : session_.contact_deadline();
    routine_.desk = desk;
    routine_.intervention = output.intervention;
    if (has_announced_holes_) {
        const std::size_t stretch = radio.step_at(estimate_.min_safe_front);
        routine_.envelope.keep_between(radio.from(stretch), radio.to(stretch));
    }
}

void OnboardUnit::supervise(Time now, const SensorReadings& readings, Acceleration acceleration, Desk desk,
                            Output& output) {
    output.message.reset();
    if (now > routine_.until || desk != routine_.desk || !readings.balises.empty() ||
        !routine_.envelope.holds(estimate_, acceleration)) [[unlikely]] {
        supervise_in_full(now, readings, acceleration, desk, output);
        return;
    }
    output.intervention = routine_.intervention;
    if (now >= session_.next_duty()) [[unlikely]] {
        attend_to_session(now, readings, desk, output);
    }
}

}  // namespace headway
