#include <fmt/format.h>

#include <algorithm>

#include "analysis/work/merging.hpp"
#include "config/problem.hpp"
#include "mission/output_file.hpp"
#include "tools/headway/campaign.hpp"
#include "tools/headway/commands.hpp"
#include "tools/headway/console.hpp"
#include "tools/headway/venue.hpp"

namespace headway::cli {
namespace {

/// As `sbatch --array` takes them: 2,5-7.
std::string ranges_of(const std::vector<std::uint64_t>& numbers) {
    std::vector<std::string> ranges;
    for (std::size_t first = 0, last = 0; first < numbers.size(); first = ++last) {
        while (last + 1 < numbers.size() && numbers[last + 1] == numbers[last] + 1) {
            ++last;
        }
        ranges.push_back(last > first ? fmt::format("{}-{}", numbers[first], numbers[last])
                                      : std::to_string(numbers[first]));
    }
    return fmt::format("{}", fmt::join(ranges, ","));
}

void tell_what_lacks(const Merged& merged) {
    if (!merged.missing.empty()) {
        tell(fmt::format("missing shards, of {}: {}", merged.shards, ranges_of(merged.missing)));
    }
    if (!merged.unfinished.empty()) {
        tell(merged.shards == 1
                 ? "the checkpoint is unfinished; its command goes on from it"
                 : fmt::format("unfinished shards, of {}: {}", merged.shards, ranges_of(merged.unfinished)));
    }
}

/// The saved command, as if it had been typed again.
Call saved_call(const Merged& merged, const Arguments& own) {
    const Checkpoint& saved = merged.whole;
    const auto command = std::ranges::find(all_commands(), saved.command, &Command::name);
    const auto refuse = [&] {
        throw InputError(merged.first_file, 0,
                         fmt::format("it holds `{}`, which this Headway cannot do", saved.request()));
    };
    if (command == all_commands().end() || !is_campaign(*command)) {
        refuse();
    }
    Arguments arguments{own.program, saved.flags};
    for (const Flag& flag : command->flags) {
        arguments.values.try_emplace(flag.long_name());
    }
    if (arguments.values.size() != command->flags.size()) {
        refuse();
    }
    arguments.values["SCENARIO"] = {saved.scenarios.front().files.front().path};
    arguments.values["--set"] = saved.settings;
    arguments.values["--seed"] = {std::to_string(saved.seed)};
    arguments.values["--json"] = own.all("--json");
    return {&*command, arguments};
}

Exit execute(const Arguments& arguments) {
    const std::vector<std::string>& files = arguments.all("FILES");
    const Merged merged = merge_shards(files);
    Call call = saved_call(merged, arguments);
    tell_what_lacks(merged);
    if (const std::optional<std::string> output = arguments.text("--output")) {
        refuse_to_overwrite(*output, files);
        save_merged(merged, *output);
    }
    Venue venue{.command = call.command->name, .merged = &merged};
    call.arguments.venue = &venue;
    const Exit status = call.command->execute(call.arguments);
    return merged.missing.empty() ? status : Exit::failure;
}

}  // namespace

Command merge_command() {
    return {"merge",
            "Add up shards, or show a checkpoint, as its command would have",
            "shards/*.hwck -o all.hwck",
            {{"FILES", "", "What --checkpoint saved, with or without --shard", Flag::Count::at_least_one},
             {"-o,--output", "FILE", "Also save the sum, as a checkpoint that can be extended"},
             json_flag()},
            execute};
}

}  // namespace headway::cli
