#include "onboard/unit.hpp"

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

OnboardUnit::OnboardUnit(const Setup& setup)
    : setup_(&setup),
      estimate_{setup.start, setup.start, setup.start, 0_mps},
      has_announced_holes_(any_announced_hole(*setup.radio, -Metres::infinite(), Metres::infinite())),
      session_(setup.session, setup.starts_in_contact ? Session::Phase::open : Session::Phase::starting),
      supervisor_(setup.supervisor, setup.start),
      localiser_(*setup.localiser, setup.supervisor.location_accuracy, setup.start) {}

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

void OnboardUnit::receive(Time now, const Downlink& message) {
    // The timer may have expired since the last cycle.
    watch_contact(now);
    if (!session_.accept(message)) {
        return;
    }
    const auto* authority = std::get_if<MovementAuthority>(&message.body);
    if (authority != nullptr && session_.phase() == Session::Phase::open) {
        supervisor_.accept(*authority);
    }
    watch_contact(now);
}

void OnboardUnit::cycle(Time now, const SensorReadings& readings, Acceleration acceleration, Desk desk,
                        Output& output) {
    estimate_ = localiser_.update(now, readings);
    if (!readings.balises.empty()) [[unlikely]] {
        supervisor_.pass_balise(readings.balises.back().location);
    }
    if (has_announced_holes_ &&
        any_announced_hole(*setup_->radio, estimate_.min_safe_front, estimate_.max_safe_front)) {
        session_.excuse_silence(now);
    }
    watch_contact(now);
    if (desk == Desk::parked || desk == Desk::left) [[unlikely]] {
        supervisor_.end_mission();
    }
    output.intervention = supervisor_.cycle(estimate_, acceleration, output.decisions);
    const bool needs_authority = desk == Desk::started && supervisor_.needs_authority(estimate_);
    output.message = session_.cycle(now, {estimate_, supervisor_.mode(), desk, needs_authority});
}

}  // namespace headway
