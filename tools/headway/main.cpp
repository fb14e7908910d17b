#include <algorithm>
#include <csignal>
#include <cstdio>

#include "sim/core/overloaded.hpp"
#include "tools/headway/commands.hpp"
#include "tools/headway/console.hpp"
#include "tools/headway/json.hpp"

namespace headway::cli {
namespace {

Exit give_up(const std::vector<Problem>& problems, const std::vector<std::string>& words, Exit status) {
    // By the bare word, since the arguments may be the very thing that could not be read.
    if (std::find(words.begin(), words.end(), "--json") != words.end() && std::ferror(stdout) == 0) {
        print(errors_json(problems));
    }
    return status;
}

Exit obey(const std::vector<std::string>& words) {
    const std::vector<Command> commands{
        run_command(),       //
        estimate_command(),  //
        replay_command(),    //
        report_command(),    //
        export_command(),    //
        fit_command(),       //
        curves_command(),    //
        check_command(),
    };
    const Overloaded carry_out{[](const std::string& answer) {
                                   print(answer);
                                   return Exit::done;
                               },
                               [](const Call& call) { return call.command->execute(call.arguments); }};
    try {
        return std::visit(carry_out, parse_arguments(words, commands));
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

}  // namespace
}  // namespace headway::cli

int main(int argc, char** argv) {
    using namespace headway::cli;
    // A closed pipe or a file size limit is then a failed write like any other.
    static_cast<void>(std::signal(SIGPIPE, SIG_IGN));
    static_cast<void>(std::signal(SIGXFSZ, SIG_IGN));
    try {
        return static_cast<int>(obey({argv, argv + argc}));
    } catch (const std::exception& error) {
        print_aside("headway: ");
        print_aside(error.what());
        print_aside("\n");
        return static_cast<int>(Exit::failure);
    }
}
