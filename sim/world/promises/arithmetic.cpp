#include "sim/world/promises/arithmetic.hpp"

#include <bit>
#include <utility>

namespace headway {
namespace {

double calculate(Arithmetic::Operation operation, double first, double& second) {
    using enum Arithmetic::Operation;
    if (operation == previous) {
        return std::exchange(second, first);
    }
    if (operation <= subtract) {
        return operation == add ? first + second : first - second;
    }
    if (operation == absolute) {
        return std::fabs(first);
    }
    if (operation == multiply) {
        return first * second;
    }
    return second != 0 ? first / second : no_value;
}

PromiseMask renew(double& held, double truth, PromiseMask readers) {
    if (std::bit_cast<std::uint64_t>(held) == std::bit_cast<std::uint64_t>(truth)) [[likely]] {
        return 0;
    }
    held = truth;
    return readers;
}

}  // namespace

PromiseMask Arithmetic::work_out(double* registers) const {
    for (const Calculation& step : calculations) {
        registers[step.result] = calculate(step.operation, registers[step.first], registers[step.second]);
    }
    PromiseMask changed = 0;
    for (const Comparison& one : comparisons) {
        const double difference = registers[one.first] - registers[one.second];
        // By branches, which the processor predicts, since truths seldom change.
        if (difference >= one.least && difference <= one.most) {
            changed |= renew(registers[one.result], 1, one.readers);
        } else if (std::isnan(difference)) {
            changed |= renew(registers[one.result], no_value, one.readers);
        } else {
            changed |= renew(registers[one.result], 0, one.readers);
        }
    }
    return changed;
}

}  // namespace headway
