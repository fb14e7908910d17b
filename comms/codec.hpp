#pragma once

#include <string>

#include "comms/messages.hpp"

namespace headway {

namespace etcs {
class Downlink;
class Position;
class Uplink;
}  // namespace etcs

// Radio messages in the Protobuf form of `etcs.proto`. Decoding gives back the very same bits.

std::string encode(const Uplink& message);
std::string encode(const Downlink& message);

/// These throw `std::runtime_error` for bytes that are no such message.
Uplink decode_uplink(const std::string& bytes);
Downlink decode_downlink(const std::string& bytes);

/// The same, for a message inside another.
void to_wire(const Uplink& message, etcs::Uplink& wire);
void to_wire(const Downlink& message, etcs::Downlink& wire);
Uplink from_wire(const etcs::Uplink& wire);
Downlink from_wire(const etcs::Downlink& wire);

/// Null for a message with no body.
const etcs::Position* position_in(const etcs::Uplink& wire);

}  // namespace headway
