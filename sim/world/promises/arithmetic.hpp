#pragma once

#include <cmath>
#include <cstdint>
#include <vector>

#include "sim/world/promises/breach.hpp"
#include "sim/world/promises/formula.hpp"

namespace headway {

/// The numbers in the bodies of several promises, and their comparisons. Numbers change at every look and
/// truths seldom, so this part runs as one list, and the logic of a body only when a truth has changed.
struct Arithmetic {
    enum class Operation : std::uint8_t { add, subtract, multiply, divide, absolute, previous };
    struct Calculation {
        Operation operation = Operation::add;
        Register result = 0;
        Register first = 0;
        Register second = 0;  ///< For `previous`, it remembers.
    };
    /// Whether `first` less `second` lies between the two, ends included.
    struct Comparison {
        Register result = 0;
        Register first = 0;
        Register second = 0;
        double least = 0;
        double most = 0;
        PromiseMask readers = 0;
    };

    std::vector<Calculation> calculations;
    std::vector<Comparison> comparisons;

    /// Returns the promises for which a truth has changed.
    PromiseMask work_out(double* registers) const;
};

/// That of one kind of subject.
struct SplitArithmetic {
    Arithmetic steady;  ///< It rests only on signals that change by events.
    Arithmetic running;
};

}  // namespace headway
