#pragma once

// To be filled: how the on-board unit finds its position, and what it assumes of its sensors.
namespace headway {
struct LocaliserParameters {};
}  // namespace headway
