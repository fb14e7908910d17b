#pragma once

#include <array>
#include <cstddef>
#include <cstdint>
#include <map>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "sim/core/units.hpp"

namespace headway {

/// What a draw decides, and so what its spike is. Logs store the numbers.
enum class DrawForm : std::uint8_t {
    trial,  ///< Whether something happens. In a spike it does.
    wait,   ///< When something happens. A spike is uniform over the mission.
    band,   ///< One of several bands. A spike takes each as often.
    tail,   ///< Any other value. A spike is spread evenly far into its tails.
};

constexpr std::string_view name_of(DrawForm form) {
    constexpr std::array<std::string_view, 4> names{"trial", "wait", "band", "tail"};
    return names.at(static_cast<std::size_t>(form));
}

/// The draws of one form from the sources of one name, of all trains.
struct DrawKind {
    std::string source;
    DrawForm form = DrawForm::trial;
    friend auto operator<=>(const DrawKind&, const DrawKind&) = default;
};

/// Each draw of the kind is a spike with this chance, and else follows its own law. So no likelihood ratio
/// exceeds 1 / (1 - spike_chance) for a draw, whatever the spike is worth.
struct Bias {
    DrawKind kind;
    double spike_chance = 0;
};

struct DrawCount {
    std::uint64_t draws = 0;
    bool is_redrawn = false;  ///< By a fork, while it is pending.
};

using DrawCensus = std::map<DrawKind, DrawCount>;

/// Importance sampling. A mission carries the likelihood ratio of each bias, and draws by one at most.
struct Biasing {
    static constexpr std::size_t most_biases = 8;

    std::vector<Bias> biases;
    std::optional<std::size_t> applied;
    Seconds span = 1_s;  ///< Of a mission, about.
    /// If there is one, all draws are counted in it.
    DrawCensus* census = nullptr;
};

}  // namespace headway
