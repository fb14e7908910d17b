#pragma once

#include <array>
#include <cstdint>
#include <string_view>

#include "sim/core/route.hpp"

namespace headway {

/// M_MODE.
enum class Mode : std::uint8_t {
    full_supervision = 0,
    on_sight = 1,
    staff_responsible = 2,
    shunting = 3,
    sleeping = 5,
    stand_by = 6,
    trip = 7,
    post_trip = 8,
    isolation = 10,
};

constexpr std::string_view label_of(Mode mode) {
    constexpr std::array<std::string_view, 11> labels{"FS", "OS", "SR", "SH", "",  "SL",
                                                      "SB", "TR", "PT", "",   "IS"};
    return labels.at(static_cast<std::size_t>(mode));
}

/// Whether the unit holds the train to a movement authority.
constexpr bool is_supervised(Mode mode) {
    return mode == Mode::full_supervision || mode == Mode::on_sight;
}

/// Whether it is for the driver to see that the track is free.
constexpr bool is_by_sight(Mode mode) {
    return mode == Mode::on_sight || mode == Mode::staff_responsible || mode == Mode::shunting ||
           mode == Mode::isolation;
}

/// Packet 80: a stretch of an authority that is to be run in OS or in SH.
struct ModeArea {
    Mode mode = Mode::on_sight;
    Extent extent;
    /// Until the train is in that mode, the area's begin is its EoA, and this its SvL.
    Metres supervised_location;

    friend bool operator==(const ModeArea&, const ModeArea&) = default;
};

/// Temporary speed restrictions, a bit for each that the scenario has.
using RestrictionSet = std::uint64_t;
inline constexpr std::size_t most_restrictions = 64;

}  // namespace headway
