#pragma once

#include <memory>
#include <optional>
#include <set>
#include <string>
#include <vector>

#include "analysis/work/crew.hpp"
#include "tools/headway/input.hpp"

namespace headway {
class Memo;
}

namespace headway::cli {

/// The flags that say who does the work, for how long, and where it is saved.
std::vector<Flag> campaign_flags();
/// Whether it has those.
bool is_campaign(const Command& command);

/// One call of a command that plays many missions. The command need not know whether threads, ranks, a
/// checkpoint or `headway merge` answer its orders. For that, it must plan them from its flags, earlier
/// yields and the crew's clock alone, and give all that is no pilot as one order: a shard ends after the
/// first such.
class Campaign {
public:
    explicit Campaign(const Arguments& arguments);
    Campaign(const Campaign&) = delete;
    Campaign& operator=(const Campaign&) = delete;
    Campaign(Campaign&&) = delete;
    Campaign& operator=(Campaign&&) = delete;
    ~Campaign();

    /// The command's scenario, with `more_settings` on top of its own. The command reads none in another way.
    [[nodiscard]] std::shared_ptr<const Plan> plan(const std::vector<std::string>& more_settings = {}) const;
    [[nodiscard]] Crew& crew() { return *crew_; }
    [[nodiscard]] std::optional<Seconds> budget() const { return budget_; }

    [[nodiscard]] bool is_shard() const { return is_shard_; }
    /// Then all the work has been done elsewhere.
    [[nodiscard]] bool is_merge() const;

    /// For a request that takes more than one order, such as "a search". Throws `UsageError` in a shard.
    void refuse_shards(const std::string& request) const;

private:
    Input input_;
    Venue* venue_;
    bool is_shard_;
    bool is_rare_;
    std::optional<Seconds> budget_;
    mutable std::set<std::string> warnings_told_;
    std::unique_ptr<Memo> memo_;
    std::unique_ptr<Crew> crew_;
};

}  // namespace headway::cli
