#pragma once

// To be filled: the true behaviour of the odometer, the balise reader and the GNSS receiver.
namespace headway {
struct SensorParameters {};
}  // namespace headway
