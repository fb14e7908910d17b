#pragma once

#include <cstdint>
#include <limits>
#include <vector>

#include "sim/core/time.hpp"

namespace headway {

/// A place among the values that the promises keep for one train or section. A truth is 0 or 1.
using Register = std::uint32_t;
inline constexpr double no_value = std::numeric_limits<double>::quiet_NaN();

/// The logic of a body, over truths. First its calculations run, and then its obligations, each in their
/// order.
struct Formula {
    static constexpr std::size_t most_obligations = 63;

    enum class Operation : std::uint8_t {
        equal,
        both,
        either,
        negation,
        known,
        previous,  ///< `second` remembers.
        ever,
        held,  ///< `second` is a timer.
    };
    struct Calculation {
        Operation operation = Operation::equal;
        Register result = 0;
        Register first = 0;
        Register second = 0;
        Time span;
    };

    /// Each is asked at some looks by the one above it, and may ask those below. They need no memory but a
    /// bit or a deadline, because the earliest deadline of several decides.
    struct Obligation {
        enum class Kind : std::uint8_t { holds, implies, always, until, within };
        Kind kind = Kind::holds;
        Register condition = 0;
        std::uint32_t asker = 0;  ///< Its place from 1 on; 0 for the first look.
        std::uint32_t timer = 0;
        Time span;
    };

    /// What outlasts a look, for one train or section.
    struct Memory {
        double* registers;
        Time* timers;             ///< `Time::never()` while they do not run.
        std::uint64_t& in_force;  ///< A bit for each obligation.
    };
    struct Outcome {
        bool fails = false;
        bool is_tested = false;
        /// Unless a signal changes, a look before this would come to the same.
        Time again_at = Time::never();
    };

    std::vector<Calculation> calculations;
    std::vector<Obligation> obligations;

    [[nodiscard]] Outcome look(Time now, bool is_first, Memory memory) const;
};

}  // namespace headway
