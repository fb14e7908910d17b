#pragma once

#include <array>
#include <cstdint>
#include <map>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "config/problem.hpp"
#include "sim/core/time.hpp"

// An STPA as it is written. Entries name each other by their identifiers; an empty text stands for none.
namespace headway::stpa {

using Ids = std::vector<std::string>;

inline constexpr std::array<std::string_view, 4> guide_words{"not_provided", "provided", "wrong_timing",
                                                             "wrong_duration"};

struct Item {
    std::string id;
    std::string text;
};

struct Loss : Item {
    Ids monitors;
    std::optional<Time> delay_over;
    double severity = 1;
    Problem written_at;
};

struct SystemHazard : Item {
    Ids losses;  ///< For a part, those of the whole.
    std::string part_of;
};

/// A control action, or feedback.
struct Arrow : Item {
    std::string from;
    std::string to;
    std::map<std::string, std::string> not_unsafe;  ///< By guide word.
};

struct UnsafeAction : Item {
    std::string action;
    Ids guide_words;
    Ids hazards;
    std::string when;
    Ids trains;
    Problem written_at;
};

struct Constraint : Item {
    Ids prevents;
};

/// The missions with a fault, and those without.
struct Injection {
    std::string file;
    Ids settings_with;
    Ids settings_without;
    Problem written_at;                     ///< Its message is the path of the entry.
    std::map<std::string, Problem> places;  ///< The same of each setting.
};

struct LossScenario : Item {
    std::string uca;
    std::string action;
    Ids hazards;
    Ids losses;
    Ids causal_factors;
    Ids tags;
    std::optional<double> probability;
    std::string basis;
    std::string mechanism;
    std::optional<Injection> injection;  ///< Nothing if it is not simulated.
    std::string not_simulated;
    std::string no_effect;
};

struct Analysis {
    std::string name;
    std::uint64_t runs = 100;
    std::vector<Loss> losses;
    std::vector<SystemHazard> hazards;
    std::vector<Item> elements;
    std::vector<Arrow> control_actions;
    std::vector<Arrow> feedback;
    std::vector<UnsafeAction> unsafe_actions;
    std::vector<Constraint> constraints;
    std::vector<Item> causal_factors;
    std::vector<Item> mechanisms;
    std::vector<LossScenario> loss_scenarios;
    Ids warnings;

    /// Else it is ranked by severity.
    [[nodiscard]] bool ranks_by_delay() const;
};

/// Null if there is none.
template <class Entry>
const Entry* find(const std::vector<Entry>& entries, const std::string& id) {
    for (const Entry& entry : entries) {
        if (entry.id == id) {
            return &entry;
        }
    }
    return nullptr;
}

inline constexpr std::uint64_t most_runs = 1'000'000'000;

/// Reads the file and checks its links, but none of its scenarios. Throws `InputError`.
Analysis load_analysis(const std::string& file, const std::vector<std::string>& settings);

}  // namespace headway::stpa
