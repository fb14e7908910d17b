#include "sim/world/promises/formula.hpp"

#include <cmath>

namespace headway {
namespace {

using Operation = Formula::Operation;
using Kind = Formula::Obligation::Kind;

double truth(bool holds) {
    return holds ? 1 : 0;
}

double if_known(double operand, bool holds) {
    return std::isnan(operand) ? no_value : truth(holds);
}

// Kleene's logic: what has no value decides nothing.
double joined(double one, double other, double decisive) {
    return one == decisive || other == decisive ? decisive : (one + other) / 2;
}

double remember(double value, double& memory, Time now, Formula::Outcome& outcome) {
    const double before = memory;
    if (value != before && !(std::isnan(value) && std::isnan(before))) {
        memory = value;
        outcome.again_at = now;
    }
    return before;
}

/// Whether the timer, which runs while `runs`, has come to its end.
bool expires(bool runs, Time now, Time span, Time& timer, Formula::Outcome& outcome) {
    timer = runs ? min(timer, now + span) : Time::never();
    if (now < timer) {
        outcome.again_at = min(outcome.again_at, timer);
    }
    return now >= timer;
}

double calculate(const Formula::Calculation& step, Time now, Formula::Memory memory,
                 Formula::Outcome& outcome) {
    const double first = memory.registers[step.first];
    const auto second = [&] { return memory.registers[step.second]; };
    switch (step.operation) {
        case Operation::equal:
            return if_known(first - second(), first == second());
        case Operation::both:
            return joined(first, second(), 0);
        case Operation::either:
            return joined(first, second(), 1);
        case Operation::negation:
            return 1 - first;
        case Operation::known:
            return truth(!std::isnan(first));
        case Operation::previous:
            return remember(first, memory.registers[step.second], now, outcome);
        case Operation::ever:
            return truth(first == 1 || memory.registers[step.result] == 1);
        case Operation::held:
            return if_known(first, expires(first == 1, now, step.span, memory.timers[step.second], outcome));
    }
    return no_value;
}

}  // namespace

Formula::Outcome Formula::look(Time now, bool is_first, Memory memory) const {
    Outcome outcome{.again_at = is_first ? now : Time::never()};
    for (const Calculation& step : calculations) {
        memory.registers[step.result] = calculate(step, now, memory, outcome);
    }
    std::uint64_t asking = is_first ? 1 : 0;
    std::uint64_t bit = 1;
    for (const Obligation& one : obligations) {
        bit <<= 1U;
        const bool is_asked = (asking >> one.asker & 1U) != 0;
        const double condition = memory.registers[one.condition];
        if (one.kind == Kind::holds) {
            outcome.fails = outcome.fails || (is_asked && condition == 0);
            outcome.is_tested = outcome.is_tested || (is_asked && !std::isnan(condition));
        } else if (one.kind == Kind::implies) {
            asking |= is_asked && condition == 1 ? bit : 0;
        } else if (one.kind == Kind::within) {
            Time& timer = memory.timers[one.timer];
            const bool is_open = is_asked || timer < Time::never();
            // A condition that is first seen to hold after the deadline is late too.
            const bool is_late = now >= timer && !std::isnan(condition);
            expires(is_open && condition == 0, now, one.span + Time::from_microseconds(1), timer, outcome);
            outcome.again_at = is_late && condition == 1 ? now : outcome.again_at;
            outcome.fails = outcome.fails || is_late;
            outcome.is_tested = outcome.is_tested || is_late || (is_open && condition == 1);
        } else {
            memory.in_force |= is_asked ? bit : 0;
            memory.in_force &= one.kind == Kind::until && condition == 1 ? ~bit : ~std::uint64_t{0};
            asking |= memory.in_force & bit;
        }
    }
    return outcome;
}

}  // namespace headway
