#include "onboard/driving/lever.hpp"

namespace headway {
namespace {

using enum ErrorKind;

// Assumed.
/// Less than this is the steadying of a speed, and no action of its own.
constexpr Acceleration least_action = 0.15_mps2;
constexpr Acceleration usual_action = 0.5_mps2;
/// A shorter pause does not end an action.
constexpr Time longest_pause{5_s};

}  // namespace

bool Lever::strikes(Time now, bool is_called_for) const {
    switch (slip_->kind) {
        case early:
            return !is_under_way_;
        case too_long:
            return !is_called_for;
        case too_short:
            return is_called_for && now >= drawn_at_ + slip_->by;
        default:
            return is_called_for;
    }
}

Acceleration Lever::handle(const Moment& moment, Fallibility& person, Acceleration wanted, Speed speed,
                           bool is_braked_by_unit) {
    const Time now = moment.now;
    const double sign = duty_.act == Act::brake ? -1 : 1;
    const bool is_called_for = speed > 0_mps ? sign * wanted > least_action : sign > 0 && wanted > 0_mps2;
    const bool begins = is_called_for && !is_under_way_;
    called_for_at_ = is_called_for ? now : called_for_at_;
    is_under_way_ = is_called_for || (is_under_way_ && now < called_for_at_ + longest_pause);
    if (!is_struck_) {
        using Opening = Fallibility::Opening;
        std::optional<Slip> drawn = begins ? person.by_chance(moment, duty_, ++occasions_) : std::nullopt;
        if (!drawn && (is_called_for || !is_under_way_)) {
            drawn = person.by_time(moment, duty_, is_called_for ? Opening::due : Opening::out_of_turn);
        }
        if (drawn || begins) {
            slip_ = drawn;
            drawn_at_ = now;
        }
        if (!slip_ || !strikes(now, is_called_for)) {
            return wanted;
        }
        const bool passes_by_itself = slip_->kind == early || slip_->kind == late || slip_->kind == too_long;
        is_struck_ = true;
        until_ = min(now + (passes_by_itself ? slip_->by : slip_->noticed_after), Time::never());
        duty_.note(moment, Deed::Step::error, slip_->kind);
    }
    if (now >= until_ || is_braked_by_unit) {
        duty_.note(moment, Deed::Step::put_right, slip_->kind);
        is_struck_ = false;
        slip_.reset();
        return wanted;
    }
    if (slip_->kind == early || slip_->kind == too_long) {
        return sign * usual_action;
    }
    if (sign * wanted <= 0_mps2) {
        return wanted;
    }
    return slip_->kind == wrong ? slip_->factor * clamp(wanted, -usual_action, usual_action) : 0_mps2;
}

}  // namespace headway
