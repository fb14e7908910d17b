#pragma once

#include <bit>
#include <cstdint>

#include "comms/messages.hpp"

namespace headway {

/// What messages take of a cell's bandwidth, in bytes. docs/cells.md counts the defaults from the fields of
/// SUBSET-026; the encoding in logs has no part in them.
struct MessageSizes {
    std::uint32_t report = 26;  ///< Any message from a train but the next: a header and packet 0.
    std::uint32_t start_of_mission = 40;
    std::uint32_t authority = 60;
    std::uint32_t short_message = 10;  ///< Any other message to a train: a header alone.
    std::uint32_t overhead = 20;       ///< What the layers below add to each of these. Assumed.
    std::uint32_t background_packet = 100;
    static constexpr std::uint32_t restriction = 9;  ///< Packet 65. Assumed.

    [[nodiscard]] std::uint32_t of(const Uplink& message) const {
        return overhead + (std::holds_alternative<StartOfMission>(message.body) ? start_of_mission : report);
    }
    [[nodiscard]] std::uint32_t of(const Downlink& message) const {
        return overhead + (authority_in(message) != nullptr ? authority : short_message) +
               restriction * static_cast<std::uint32_t>(std::popcount(message.restrictions));
    }
};

}  // namespace headway
