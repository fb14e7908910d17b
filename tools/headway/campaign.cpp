#include "tools/headway/campaign.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <charconv>

#include "analysis/work/merging.hpp"
#include "analysis/work/model_version.hpp"
#include "analysis/work/ranks.hpp"
#include "config/load.hpp"
#include "tools/headway/console.hpp"
#include "tools/headway/signals.hpp"
#include "tools/headway/watched_crew.hpp"

namespace headway::cli {
namespace {

constexpr std::uint64_t most_jobs = 4096;
constexpr double longest_budget_s = 1e9;

std::uint64_t number_or_zero(std::string_view text) {
    std::uint64_t number = 0;
    const char* end = text.data() + text.size();
    return std::from_chars(text.data(), end, number).ptr == end ? number : 0;
}

Shard shard_of(const Arguments& arguments) {
    const std::optional<std::string> typed = arguments.text("--shard");
    if (!typed) {
        return {};
    }
    const std::size_t slash = typed->find('/');
    const std::uint64_t number = number_or_zero(typed->substr(0, slash));
    const std::uint64_t count = slash == std::string::npos ? 0 : number_or_zero(typed->substr(slash + 1));
    if (number < 1 || number > count || count > Shard::most) {
        throw UsageError(fmt::format("--shard takes I/N, from 1/N to N/N, with N up to {}, not '{}'",
                                     Shard::most, *typed));
    }
    if (!arguments.has("--checkpoint")) {
        throw UsageError("a shard's only result is its file; give --checkpoint FILE too");
    }
    return {number - 1, count};
}

Checkpoint asked_by(const Arguments& arguments, Shard shard) {
    Checkpoint asked{.version = HEADWAY_VERSION,
                     .model = std::string(model_version()),
                     .command = arguments.venue->command,
                     .seed = arguments.values.contains("--seed") ? seed_of(arguments) : 0,
                     .settings = arguments.all("--set"),
                     .flags = arguments.values,
                     .shard = shard};
    for (const char* flag :
         {"SCENARIO", "--set", "--seed", "--json", "--jobs", "--checkpoint", "--shard", "--output"}) {
        asked.flags.erase(flag);
    }
    std::erase_if(asked.flags, [](const auto& flag) { return flag.second.empty(); });
    return asked;
}

void enlist(Ranks& ranks, std::optional<unsigned> threads) {
    ranks.enlist(threads);
    if (const std::optional<std::size_t> rank = ranks.dissenter()) {
        tell(fmt::format(
            "warning: rank {} was given other arguments, which are ignored: all ranks work on the "
            "command of rank 0. HEADWAY_MPI=off lets each run its own",
            *rank));
    }
}

Scenario merged_scenario(const Merged& merged, const std::vector<std::string>& settings) {
    const Sources* sources = merged.whole.scenario_with(settings);
    if (sources == nullptr) {
        throw InputError(
            merged.first_file, 0,
            "the command had not got far enough to be shown; run it again with its --checkpoint");
    }
    return reload_scenario(*sources);
}

}  // namespace

std::vector<Flag> campaign_flags() {
    return {
        {"--jobs", "N",
         "Threads, of each rank under MPI (default: one for each core); the result is the same"},
        {"--budget", "SECONDS", "Start no run after this time; the intervals widen to allow for that"},
        {"--checkpoint", "FILE", "Save the work there as it goes, and go on from what is there"},
        {"--shard", "I/N", "Do only part I of N, into the checkpoint, for `headway merge`"},
    };
}

bool is_campaign(const Command& command) {
    return std::ranges::count(command.flags, "--checkpoint", &Flag::name) > 0;
}

Campaign::Campaign(const Arguments& arguments)
    : input_(input_of(arguments)),
      venue_(arguments.venue),
      is_shard_(arguments.has("--shard")),
      is_rare_(arguments.values.contains("--rare") && arguments.has("--rare")) {
    if (const auto budget = arguments.positive_number("--budget", longest_budget_s, "seconds")) {
        budget_ = Seconds{*budget};
    }
    if (venue_->merged != nullptr) {
        crew_ = merged_crew(*venue_->merged);
        return;
    }
    const std::optional<unsigned> jobs(arguments.whole_number("--jobs", 1, most_jobs));
    const Shard shard = shard_of(arguments);
    if (venue_->lone_copies > 1 && !is_shard_) {
        throw UsageError(
            fmt::format("{} copies of this command were started with no MPI between them, and each would do "
                        "all the work; "
                        "use `srun --mpi=pmix` or `mpirun`, or give each its own --shard. If they are meant "
                        "to be apart, set "
                        "HEADWAY_MPI=off",
                        venue_->lone_copies));
    }
    if (const std::optional<std::string> file = arguments.text("--checkpoint")) {
        memo_ = std::make_unique<Memo>(*file, asked_by(arguments, shard));
    }
    if (venue_->ranks != nullptr) {
        enlist(*venue_->ranks, jobs);
    }
    catch_stop_signals();
    const Scheduler::Setup scheduling{jobs.value_or(venue_->cores), venue_->ranks, shard, budget_,
                                      memo_ ? memo_->spent_before() : 0_s};
    crew_ = watched_crew({scheduling, venue_, memo_.get(), is_shard_, input_.json});
}

Campaign::~Campaign() = default;

std::shared_ptr<const Plan> Campaign::plan(const std::vector<std::string>& more_settings) const {
    Input input = input_;
    input.settings.insert(input.settings.end(), more_settings.begin(), more_settings.end());
    Scenario scenario =
        venue_->merged != nullptr ? merged_scenario(*venue_->merged, input.settings) : load_quietly(input);
    std::shared_ptr<const Plan> plan = make_plan(std::move(scenario));
    if (is_rare_) {
        check_can_copy(*plan, "--rare");
    }
    if (memo_) {
        memo_->admit(scenario_of(*plan).sources);
    }
    for (const std::string& warning : scenario_of(*plan).warnings) {
        if (warnings_told_.insert(warning).second) {
            tell("warning: " + warning);
        }
    }
    return plan;
}

bool Campaign::is_merge() const {
    return venue_->merged != nullptr;
}

void Campaign::refuse_shards(const std::string& request) const {
    if (is_shard_) {
        throw UsageError(
            fmt::format("{} takes each step from all results so far, and a shard sees only its own; start it "
                        "under MPI with "
                        "no --shard",
                        request));
    }
}

}  // namespace headway::cli
