#pragma once

#include <array>
#include <cstddef>
#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "sim/core/sections.hpp"

namespace headway {

/// What can fail. Those of a train come first.
enum class Component : std::uint8_t {
    brakes,
    traction,
    coupling,
    integrity_monitor,
    odometer,
    gnss,
    balise_reader,
    onboard_unit,
    display,
    desk_switch,
    radio,
    rbc,
    interlocking,
    control_centre,
    section,
    point,
    track,
    workstation,
    cell,
};

inline constexpr std::size_t component_count = static_cast<std::size_t>(Component::cell) + 1;

constexpr bool is_of_train(Component component) {
    return component <= Component::radio;
}

/// The others go on as they failed until they are repaired.
constexpr bool has_safe_reaction(Component component) {
    return component != Component::coupling && component != Component::track;
}

enum class Behaviour : std::uint8_t {
    sound,
    safe,  ///< The component's own reaction to a failure.
    stuck,
    silent,
    late,
    biased,
    weak,
    parts,
    shows_clear,
    grants_early,
    unlocked,
    moves,
    slippery,
    obstructed,
    creeps,
    shows_standstill,
    misdirects,
    rolls_back,
};

std::string_view name_of(Component component);
std::string_view name_of(Behaviour behaviour);

/// A behaviour with its figures. Those that it does not have change nothing.
struct Malfunction {
    Behaviour behaviour = Behaviour::sound;
    double factor = 1;
    Metres offset;
    Time delay;
    double adhesion = 1;
    Acceleration braking;  ///< Of parted wagons; at zero they roll.
    bool is_detected = false;
    Speed below = Speed::infinite();       ///< The speeds that pass for a standstill.
    Metres distance = Metres::infinite();  ///< That a train rolls back before its driver brakes.

    [[nodiscard]] bool is(Behaviour one) const { return behaviour == one; }
    [[nodiscard]] bool is_mute() const { return is(Behaviour::silent) || is(Behaviour::safe); }
};

/// What a fault does to one component.
struct Effect {
    Component component = Component::rbc;
    /// The place of its train, section, point or cell. Each effect on the track has a number of its own.
    std::size_t target = 0;
    Malfunction malfunction;
    std::vector<TrackStretch> place;  ///< On the track.
    std::optional<TrainId> body;      ///< The obstacle, the wagons that part, or the train as it rolls back.
};

/// The first three are the kinds of failure.
enum class Health : std::uint8_t {
    safe,    ///< Failed safe, and detected. Repair is under way.
    latent,  ///< Failed safe, and not yet detected.
    hazardous,
    ok,
};

inline constexpr std::size_t failure_kinds = 3;

std::string_view name_of(Health health);

/// One cause, which fails its components together. Distributions are in seconds.
struct Fault {
    std::string name;
    std::string meaning;  ///< What it fails and how, in words.
    Distribution onset;   ///< From the start, and if it recurs, from each repair.
    bool recurs = false;
    double chance = 1;  ///< That it fails when the onset comes. Below 1 only if it does not recur.
    std::array<double, failure_kinds> shares{1, 0, 0};
    std::optional<Distribution> detection;
    std::optional<Distribution> repair;    ///< From the detection.
    std::optional<Distribution> duration;  ///< In place of those two: it passes by itself.
    std::vector<Effect> effects;
};

}  // namespace headway
