#include "tools/headway/campaign.hpp"

#include "analysis/cores.hpp"

namespace headway::cli {
namespace {

constexpr std::uint64_t most_jobs = 4096;
constexpr double longest_budget_s = 1e9;

}  // namespace

std::vector<Flag> campaign_flags() {
    return {
        {"--jobs", "N", "Threads (default: one for each usable core); the result is the same"},
        {"--budget", "SECONDS", "Start no run after this time; the intervals widen to allow for that"},
    };
}

Campaign::Campaign(const Arguments& arguments) : input_(input_of(arguments)) {
    if (const auto budget = arguments.positive_number("--budget", longest_budget_s, "seconds")) {
        budget_ = Seconds{*budget};
    }
    const std::uint64_t jobs = arguments.whole_number("--jobs", 1, most_jobs).value_or(usable_cores());
    crew_ = thread_crew(static_cast<unsigned>(jobs), budget_);
}

std::shared_ptr<const Plan> Campaign::plan(const std::vector<std::string>& more_settings) const {
    Input input = input_;
    input.settings.insert(input.settings.end(), more_settings.begin(), more_settings.end());
    return make_plan(load(input));
}

}  // namespace headway::cli
