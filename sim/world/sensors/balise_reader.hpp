#pragma once

#include <cstddef>
#include <string_view>
#include <vector>

#include "sim/core/chance.hpp"
#include "sim/core/motion_step.hpp"
#include "sim/core/readings.hpp"
#include "sim/world/sensors/sensor_parameters.hpp"

namespace headway {

class StateKey;

/// Reads the balises that the front passes, each at its own instant within the cycle.
class BaliseReader {
public:
    /// `balises` are the surveyed positions, in order.
    BaliseReader(const BaliseReaderParameters& parameters, const std::vector<Metres>& balises,
                 Metres start_front, std::string_view train_name, const Chance& chance);

    [[nodiscard]] bool is_due(const MotionStep& last) const { return last.end_front > detected_at_; }
    void read(Time now, const MotionStep& last, const Chance& chance, std::vector<BaliseReading>& out) {
        while (is_due(last)) {
            pass(now, last, chance, out);
        }
    }
    void describe(StateKey& key) const;

private:
    void pass(Time now, const MotionStep& last, const Chance& chance, std::vector<BaliseReading>& out);
    void await(std::size_t balise, const Chance& chance);

    Metres detected_at_;  ///< Where the next balise answers.
    std::size_t next_ = 0;
    const BaliseReaderParameters* parameters_;
    const std::vector<Metres>* balises_;
    Source errors_;
    Source misses_;
};

}  // namespace headway
