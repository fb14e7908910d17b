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

}  // namespace

PromiseMask Arithmetic::work_out(double* registers) const {
    for (const Calculation& step : calculations) {
        registers[step.result] = calculate(step.operation, registers[step.first], registers[step.second]);
    }
    PromiseMask changed = 0;
    for (const Comparison& one : comparisons) {
        const double difference = registers[one.first] - registers[one.second];
        const double outside = std::isnan(difference) ? no_value : 0;
        const double truth = difference >= one.least && difference <= one.most ? 1 : outside;
        if (std::bit_cast<std::uint64_t>(truth) != std::bit_cast<std::uint64_t>(registers[one.result]))
            [[unlikely]] {
            registers[one.result] = truth;
            changed |= one.readers;
        }
    }
    return changed;
}

}  // namespace headway
