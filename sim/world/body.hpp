#pragma once

#include <cstddef>
#include <optional>
#include <string_view>

#include "sim/core/chance.hpp"
#include "sim/core/controls.hpp"
#include "sim/core/motion_step.hpp"
#include "sim/world/vehicle.hpp"

namespace headway {

class StateKey;

/// A value that is linear in some quantity over one step of a table.
template <class Axis>
struct Linear {
    Acceleration at_zero;
    decltype(Acceleration{} / Axis{}) slope;

    [[nodiscard]] Acceleration at(Axis x) const { return at_zero + slope * x; }
    friend bool operator==(const Linear&, const Linear&) = default;
};

/// The forces on one train along one route, as accelerations. Fixed for all missions.
struct Dynamics {
    Dynamics(const Vehicle& vehicle, const Profile<double>& gradient, Time step);

    const Vehicle* vehicle;
    Seconds cycle;
    SpeedSteps<Linear<Speed>> traction;
    Profile<Linear<Metres>> climb;  ///< What gravity takes away, by the position of the front.
    Acceleration resistance_constant;
    Rate resistance_linear;
    Quantity<-1, 0> resistance_quadratic;
    Acceleration traction_grip;  ///< The most that adhesion transmits in traction.
    Acceleration braking_grip;
    double traction_rise;  ///< Of the full effort, in one cycle.
    double traction_fall;

    /// The most that traction gives at `speed` or above.
    [[nodiscard]] Acceleration strongest_traction_from(Speed speed) const;
    /// The most that gravity gives anywhere on the route. Never negative.
    [[nodiscard]] Acceleration steepest_descent() const;
};

/// What failures and the rails leave of a train's forces.
struct Impairment {
    double brakes = 1;
    Seconds brake_delay;  ///< Added to both build-up times.
    double traction = 1;
    double adhesion = 1;  ///< Over the vehicle's own.
    friend bool operator==(const Impairment&, const Impairment&) = default;
};

/// A train's true motion along its route. It only advances: a standing train is held.
class Body {
public:
    Body(const Dynamics& dynamics, Metres front, std::string_view train_name, const Chance& chance);

    /// Moves through the cycle that starts `now`.
    void advance(Time now, const Controls& controls);
    /// The same for a motion that is prescribed, whatever forces that takes.
    void advance_to_speed(Time now, Speed end_speed);
    /// Gives a standing train the speed at which it runs into the area.
    void set_running(Speed speed) {
        step_.end_speed = speed;
        settled_under_.reset();
    }
    /// Stops the train for good where its front reaches `front` in the latest cycle.
    void wreck(Metres front);
    /// The same, with no harm done.
    void halt(Metres front);

    /// From the next cycle on.
    void impair(const Impairment& impairment);
    /// The train has lost so much of its rear.
    void shorten(Metres lost) { length_ -= lost; }
    /// For a body that is not on the track: it comes into being here.
    void place(Time now, Metres front, Speed speed);
    /// For such a body: it is the same vehicles as `other` on another route, with their brakes released.
    void take_vehicles_of(const Body& other);

    /// The latest cycle.
    [[nodiscard]] const MotionStep& step() const { return step_; }
    [[nodiscard]] Metres length() const { return length_; }
    [[nodiscard]] bool is_shortened() const { return length_ < dynamics_->vehicle->length; }
    [[nodiscard]] bool wrecked() const { return wrecked_; }
    /// Whether the train is asked to set off, and its full effort does not move it.
    [[nodiscard]] bool straining() const { return straining_ && step_.speed <= 0_mps; }
    /// The force between wheel and rail over what adhesion transmits: up to 1 in traction, down to -1 in
    /// braking.
    [[nodiscard]] double adhesion_use() const { return adhesion_use_; }
    /// What the full emergency brake asks of the rails at `speed`, and the most that they transmit.
    [[nodiscard]] Acceleration emergency_force(Speed speed) const {
        return dynamics_->vehicle->emergency_brake.deceleration.at(speed) * brake_strength_;
    }
    [[nodiscard]] Acceleration braking_grip() const { return braking_grip_; }
    /// How far the train would run on level track if its full emergency brake acted from `speed` on.
    [[nodiscard]] Metres braking_distance(Speed speed) const;
    /// Where the front would come to rest, were the emergency brake commanded from the next cycle on.
    [[nodiscard]] Metres emergency_stop() const;
    void describe(StateKey& key) const;

private:
    void set_forces();
    Acceleration overruled(Acceleration wanted, Intervention intervention);
    Acceleration available_traction(Speed speed);
    Acceleration pull(Acceleration wanted, Speed speed);
    Acceleration apply_service_brake(Acceleration wanted, Speed speed);
    Acceleration apply_emergency_brake(bool commanded, Speed speed);
    void start_or_stand(Time now, const Controls& controls, Acceleration drag, Acceleration acceleration);
    void move(Time now, Acceleration acceleration);

    const Dynamics* dynamics_;
    MotionStep step_;
    Acceleration traction_;
    Acceleration service_;
    Seconds emergency_age_;  ///< How far the emergency brake has built up.
    double adhesion_use_ = 0;
    /// The train stands, and nothing in it changes for as long as these stay.
    std::optional<Controls> settled_under_;
    bool service_commanded_ = false;
    bool straining_ = false;
    bool wrecked_ = false;

    Metres length_;
    double brake_strength_ = 1;
    Acceleration traction_grip_;
    Acceleration braking_grip_;
    Quantity<-1, 2> per_traction_grip_;  ///< Reciprocals, because a step cannot afford a division.
    Quantity<-1, 2> per_braking_grip_;
    Acceleration holding_;     ///< The most that keeps a standing train still.
    double service_rate_ = 1;  ///< Of the full service brake, in one cycle.
    Seconds emergency_build_up_;

    StepCursor<Speed, Linear<Speed>> traction_table_;
    ProfileCursor<Linear<Metres>> climb_table_;
    StepCursor<Speed, Acceleration> service_table_;

    Impairment impairment_;
    double drawn_strength_;
    double drawn_slowness_;
};

}  // namespace headway
