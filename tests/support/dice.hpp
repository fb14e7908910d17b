#pragma once

#include <cstddef>
#include <cstdint>
#include <random>

namespace headway::testing {

/// For properties with millions of draws, which RapidCheck would record one by one.
class Dice {
public:
    explicit Dice(std::uint64_t seed) : engine_(seed) {}

    double between(double low, double high) {
        return low + (high - low) * static_cast<double>(engine_() >> 11U) * 0x1p-53;
    }
    std::size_t below(std::size_t count) { return engine_() % count; }
    bool one_in(std::size_t count) { return below(count) == 0; }

private:
    std::mt19937_64 engine_;
};

}  // namespace headway::testing
