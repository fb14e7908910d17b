#pragma once

#include <optional>
#include <string>
#include <utility>
#include <vector>

#include "analysis/stpa/gaps.hpp"
#include "analysis/stpa/ranking.hpp"
#include "tools/headway/input.hpp"

namespace headway::cli {

/// A mission that shows a loss scenario.
struct ShownMission {
    struct Line {
        Time time;
        std::string kind;
        std::string text;
    };

    std::uint64_t run = 0;
    std::string command;
    std::vector<Line> story;
    std::optional<std::string> log;
    std::optional<std::string> page;  ///< Relative to the folder of the analysis' own page.
};

struct StpaResult {
    Input input;
    stpa::Effort effort;
    stpa::Experiment experiment;
    std::optional<stpa::Ranking> ranking;                ///< Nothing if it was only checked.
    std::vector<std::optional<ShownMission>> witnesses;  ///< By case.
    std::vector<stpa::Gap> gaps;
    std::vector<std::string> warnings;

    [[nodiscard]] const stpa::Analysis& analysis() const { return *experiment.analysis; }
    /// The other loss scenarios that have the missions of this case.
    [[nodiscard]] stpa::Ids same_as(std::size_t index) const;
};

// stpa_witness.cpp
/// `folder` takes its log and its page.
ShownMission show(const StpaResult& result, std::size_t index, std::uint64_t run,
                  const std::optional<std::string>& folder);

std::string stpa_text(const StpaResult& result);
std::string stpa_json(const StpaResult& result);
/// The names and contents of the files, from the JSON.
std::vector<std::pair<std::string, std::string>> stpa_tables(const std::string& json);

}  // namespace headway::cli
