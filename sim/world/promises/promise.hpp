#pragma once

#include <algorithm>
#include <optional>
#include <string>
#include <vector>

#include "sim/core/hazard.hpp"
#include "sim/world/promises/arithmetic.hpp"
#include "sim/world/promises/probe.hpp"

namespace headway {

struct Promise {
    struct Given {
        std::size_t promise = 0;
        bool by_all = false;  ///< Else for the same train or section.
    };

    std::string name;
    std::string from;
    std::string to;
    std::string body;  ///< As written, on one line.
    Formula formula;
    bool is_about_sections = false;
    std::vector<TrainId> trains;  ///< Empty for all.
    std::vector<Given> given;
    Time looks_back;
    std::vector<Hazard> prevents;
    std::optional<double> assessment;
};

/// A scenario's promises. Their formulas share one set of registers, so that a signal is read once.
struct PromiseSet {
    struct Input {
        Probe probe;
        Register place = 0;
        PromiseMask readers = 0;
        bool is_truth = false;
    };

    std::vector<Promise> promises;
    std::array<Input, plain_probe_count> plain_inputs{};  ///< By `plain_probe`, read or not.
    /// The others. Those of the subject itself that change only by events come last.
    std::vector<Input> inputs;
    SplitArithmetic of_trains;
    SplitArithmetic of_sections;
    std::vector<double> registers;   ///< As they start.
    std::vector<Register> memories;  ///< Those on which later looks rest.
    std::uint32_t timers = 0;

    /// One that is new has no readers.
    Input& input_for(const Probe& probe);

    template <class Test>
    [[nodiscard]] bool reads(Test test) const {
        const auto is_read = [&](const Input& input) { return input.readers != 0 && test(input.probe); };
        return std::ranges::any_of(plain_inputs, is_read) || std::ranges::any_of(inputs, is_read);
    }
};

}  // namespace headway
