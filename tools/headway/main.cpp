#include <fmt/format.h>

#include <algorithm>
#include <csignal>
#include <cstdio>

#include "analysis/cores.hpp"
#include "analysis/work/ranks.hpp"
#include "mission/apart/hosting.hpp"
#include "sim/core/overloaded.hpp"
#include "tools/headway/campaign.hpp"
#include "tools/headway/commands.hpp"
#include "tools/headway/console.hpp"
#include "tools/headway/json.hpp"
#include "tools/headway/launcher.hpp"
#include "tools/headway/signals.hpp"
#include "tools/headway/text.hpp"
#include "tools/headway/venue.hpp"

namespace headway::cli {

const std::vector<Command>& all_commands() {
    static const std::vector<Command> commands{
        run_command(),       //
        estimate_command(),  //
        sweep_command(),     //
        capacity_command(),  //
        explore_command(),   //
        stpa_command(),      //
        merge_command(),     //
        replay_command(),    //
        report_command(),    //
        export_command(),    //
        fit_command(),       //
        curves_command(),    //
        check_command(),
    };
    return commands;
}

namespace {

using Words = std::vector<std::string>;

Exit give_up(const std::vector<Problem>& problems, const Words& words, Exit status) {
    // By the bare word, since the arguments may be the very thing that could not be read.
    if (std::find(words.begin(), words.end(), "--json") != words.end() && std::ferror(stdout) == 0) {
        print(errors_json(problems));
    }
    return status;
}

/// Tells the user of whatever `act` throws.
Exit answer_for(const Words& words, const std::function<Exit()>& act) {
    try {
        return act();
    } catch (const ShardEnded& end) {
        return end.status;
    } catch (const InputError& error) {
        print_aside(std::string(error.what()) + "\n");
        return give_up(error.problems(), words, Exit::bad_input);
    } catch (const UsageError& error) {
        tell(error.what());
        return give_up({{.message = error.what()}}, words, Exit::bad_input);
    } catch (const std::exception& error) {
        tell(error.what());
        return give_up({{.message = error.what()}}, words, Exit::failure);
    }
}

Exit obey(const Words& words, Venue venue) {
    const auto show = [](const std::string& answer) {
        print(answer);
        return Exit::done;
    };
    const auto carry_out = [&venue](Call call) {
        venue.command = call.command->name;
        call.arguments.venue = &venue;
        const Exit status = call.command->execute(call.arguments);
        return venue.checkpoint_failed ? Exit::failure : status;
    };
    return std::visit(Overloaded{show, carry_out}, parse_arguments(words, all_commands()));
}

Exit lead(const Words& words, Link& link, const std::string& command) {
    Ranks ranks(link, command);
    const Exit status = answer_for(
        words, [&] { return obey(words, {.cores = within_allocation(link.cores()), .ranks = &ranks}); });
    if (!ranks.dismiss()) {
        link.abort(static_cast<int>(Exit::failure));
    }
    if (const Ranks::Effort effort = ranks.effort(); effort.blocks > 0) {
        tell(fmt::format("{} ranks; handing out and merging {} took rank 0 {:.1f} ms of CPU time",
                         link.size(), counted(effort.blocks, "block"), 1000 * effort.time.si));
    }
    return status;
}

/// Rank 0 alone reads the arguments, prints, and gives the job its exit status.
Exit obey_together(const Words& words, const Launch& launch) {
    const std::unique_ptr<Link> link = mpi_link();
    if (launch.copies > 0 && link->size() != launch.copies) {
        throw UsageError(fmt::format(
            "the launcher started {} copies, but MPI joins only {}; use the launcher of the MPI that "
            "Headway was built with",
            launch.copies, link->size()));
    }
    const std::string command = fmt::format("{}", fmt::join(words.begin() + 1, words.end(), " "));
    if (link->rank() == 0) {
        return lead(words, *link, command);
    }
    catch_stop_signals();
    serve(*link, {command, within_allocation(link->cores())}, stop_was_asked);
    return Exit::done;
}

Exit start(const Words& words) {
    const bool plays_many = words.size() > 1 && std::ranges::any_of(all_commands(), [&](const Command& each) {
                                return each.name == words[1] && is_campaign(each);
                            });
    const Launch launch = plays_many ? this_launch() : Launch{};
    return launch.has_mpi ? obey_together(words, launch)
                          : obey(words, {.cores = plays_many ? within_allocation(usable_cores()) : 1,
                                         .lone_copies = launch.copies});
}

}  // namespace
}  // namespace headway::cli

int main(int argc, char** argv) {
    using namespace headway::cli;
    // A closed pipe or a file size limit is then a failed write like any other.
    static_cast<void>(std::signal(SIGPIPE, SIG_IGN));
    static_cast<void>(std::signal(SIGXFSZ, SIG_IGN));
    try {
        headway::host_missions_if_asked(argc, argv);
        const Words words(argv, argv + argc);
        return static_cast<int>(answer_for(words, [&] { return start(words); }));
    } catch (const std::exception& error) {
        print_aside("headway: ");
        print_aside(error.what());
        print_aside("\n");
        return static_cast<int>(Exit::failure);
    }
}
