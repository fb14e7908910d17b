#include "config/promises/emitter.hpp"

#include <algorithm>

namespace headway::config {
namespace {

void append(const Arithmetic& own, Arithmetic& all) {
    std::ranges::copy(own.calculations, std::back_inserter(all.calculations));
    std::ranges::copy(own.comparisons, std::back_inserter(all.comparisons));
}

}  // namespace

Register BodyEmitter::constant(double value) {
    set_->registers.push_back(value);
    return static_cast<Register>(set_->registers.size() - 1);
}

Register BodyEmitter::signal(const Probe& probe, bool is_truth) {
    PromiseSet::Input& input = set_->input_for(probe);
    if (input.readers == 0) {
        input = {probe, constant(no_value), 0, is_truth};
    }
    input.readers |= own_bit();
    if (probe.train || !changes_by_events(probe.what)) {
        running_.insert(input.place);
    }
    return input.place;
}

Arithmetic& BodyEmitter::part_for(Register result, Register first, Register second) {
    if (!running_.contains(first) && !running_.contains(second)) {
        return numbers_.steady;
    }
    running_.insert(result);
    return numbers_.running;
}

Register BodyEmitter::calculate(Arithmetic::Operation operation, Register first, Register second) {
    const Register result = constant(no_value);
    part_for(result, first, second).calculations.push_back({operation, result, first, second});
    return result;
}

Register BodyEmitter::compare(Register first, Register second, double least, double most) {
    const Register result = constant(no_value);
    part_for(result, first, second).comparisons.push_back({result, first, second, least, most, own_bit()});
    return result;
}

Register BodyEmitter::infer(Formula::Operation operation, Register first, Register second) {
    const Register result = constant(0);
    set_->promises.back().formula.calculations.push_back({operation, result, first, second});
    return result;
}

Register BodyEmitter::previous(Register value, bool is_truth) {
    const Register memory = set_->memories.emplace_back(constant(no_value));
    if (is_truth) {
        return infer(Formula::Operation::previous, value, memory);
    }
    // The steady part runs for one look after an event, which is too few for a second `previous`.
    if (std::ranges::count(numbers_.steady.calculations, Arithmetic::Operation::previous,
                           &Arithmetic::Calculation::operation) > 0 &&
        std::ranges::count(numbers_.steady.calculations, value, &Arithmetic::Calculation::result) > 0) {
        running_.insert(memory);
    }
    return calculate(Arithmetic::Operation::previous, value, memory);
}

Register BodyEmitter::ever(Register condition) {
    return set_->memories.emplace_back(infer(Formula::Operation::ever, condition));
}

Register BodyEmitter::held(Register condition, Time span) {
    const Register result = infer(Formula::Operation::held, condition, timer());
    set_->promises.back().formula.calculations.back().span = span;
    return result;
}

void BodyEmitter::finish(bool is_about_sections) {
    set_->promises.back().is_about_sections = is_about_sections;
    SplitArithmetic& all = is_about_sections ? set_->of_sections : set_->of_trains;
    append(numbers_.steady, all.steady);
    append(numbers_.running, all.running);
}

}  // namespace headway::config
