#pragma once

#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "analysis/work/crew.hpp"
#include "tools/headway/input.hpp"

namespace headway::cli {

/// The flags that say who does the work, for how long, and where it is saved.
std::vector<Flag> campaign_flags();

/// One call of a command that plays many missions.
class Campaign {
public:
    explicit Campaign(const Arguments& arguments);

    /// The command's scenario, with `more_settings` on top of its own. The command reads none in another way.
    [[nodiscard]] std::shared_ptr<const Plan> plan(const std::vector<std::string>& more_settings = {}) const;
    [[nodiscard]] Crew& crew() { return *crew_; }
    [[nodiscard]] std::optional<Seconds> budget() const { return budget_; }

private:
    Input input_;
    std::optional<Seconds> budget_;
    std::unique_ptr<Crew> crew_;
};

}  // namespace headway::cli
