#pragma once

#include <cstddef>
#include <cstdint>

namespace headway {

/// How far a small mission has got. A set has a bit for each train, or for each fault.
struct MissionStatus {
    static constexpr std::size_t most_members = 32;

    std::uint32_t on_track = 0;
    std::uint32_t unfinished = 0;  ///< The trains that are to run, and have not arrived.
    std::uint32_t failed = 0;      ///< The faults that have struck so far.
    bool has_wreck = false;
};

}  // namespace headway
