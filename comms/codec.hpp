#pragma once

#include <string>

#include "comms/messages.hpp"

namespace headway {

// Radio messages in the Protobuf form of `etcs.proto`. Decoding gives back the very same bits.

std::string encode(const Uplink& message);
std::string encode(const Downlink& message);

/// These throw `std::runtime_error` for bytes that are no such message.
Uplink decode_uplink(const std::string& bytes);
Downlink decode_downlink(const std::string& bytes);

}  // namespace headway
