#include "tools/headway/arguments.hpp"

#include <fmt/format.h>

#include <CLI/App.hpp>
#include <CLI/Config.hpp>
#include <CLI/Formatter.hpp>
#include <algorithm>
#include <charconv>
#include <cmath>

#include "tools/headway/text.hpp"

namespace headway::cli {
namespace {

template <class Number>
std::optional<Number> read_number(const std::string& text) {
    Number number{};
    const char* end = text.data() + text.size();
    const auto read = std::from_chars(text.data(), end, number);
    return read.ec == std::errc{} && read.ptr == end ? std::optional(number) : std::nullopt;
}

void declare(CLI::App& command, const Flag& flag, Arguments& arguments) {
    using enum Flag::Count;
    std::vector<std::string>& values = arguments.values[flag.long_name()];
    const bool by_place = !flag.name.starts_with('-');
    if (flag.value.empty() && !by_place) {
        command.add_flag_callback(
            flag.name, [&values] { values.emplace_back(); }, flag.help);
        return;
    }
    CLI::Option& option = *command.add_option(flag.name);
    option.description(flag.help)->type_name(flag.value)->each([&values](const std::string& text) {
        values.push_back(text);
    });
    option.required(flag.count == one || flag.count == at_least_one);
    if (flag.count == any || flag.count == at_least_one) {
        option.take_all();
        if (by_place) {
            option.expected(1, -1)->allow_extra_args();
        }
    }
}

/// Throws for the first word that `app` itself did not take, with the nearest that it would have taken.
void refuse_extras(const CLI::App& app) {
    std::vector<std::string> commands;
    for (const CLI::App* command : app.get_subcommands([](const CLI::App*) { return true; })) {
        commands.push_back(command->get_name());
    }
    std::vector<std::string> flags;
    for (const CLI::Option* option : app.get_options()) {
        if (option->nonpositional()) {
            flags.push_back(option->get_name());
        }
    }
    for (const std::string& word : app.remaining()) {
        if (word == "--") {
            continue;
        }
        if (word.starts_with('-')) {
            choose(word.substr(0, word.find('=')), flags, "flag");
        } else if (!commands.empty() && app.get_subcommands().empty()) {
            choose(word, commands, "command");
        }
        throw UsageError(
            fmt::format("'{}' is one argument too many: give one command and one file, and "
                        "put quotes around a value that holds a space",
                        word));
    }
}

void refuse_all_extras(const CLI::App& app) {
    refuse_extras(app);
    for (const CLI::App* command : app.get_subcommands()) {
        refuse_extras(*command);
    }
}

}  // namespace

const std::vector<std::string>& Arguments::all(std::string_view flag) const {
    const auto found = values.find(flag);
    if (found == values.end()) {
        throw std::logic_error(fmt::format("the command does not declare {}", flag));
    }
    return found->second;
}

std::optional<std::string> Arguments::text(std::string_view flag) const {
    return has(flag) ? std::optional(all(flag).front()) : std::nullopt;
}

// Also takes the form 1e6, as far as a double holds every whole number.
std::optional<std::uint64_t> Arguments::whole_number(std::string_view flag, std::uint64_t low,
                                                     std::uint64_t high) const {
    const std::optional<std::string> typed = text(flag);
    if (!typed) {
        return std::nullopt;
    }
    std::optional<std::uint64_t> whole = read_number<std::uint64_t>(*typed);
    const double real = read_number<double>(*typed).value_or(-1);
    if (!whole && real >= 0 && real < 0x1p53 && real == std::floor(real)) {
        whole = static_cast<std::uint64_t>(real);
    }
    if (!whole || *whole < low || *whole > high) {
        throw UsageError(
            fmt::format("{} takes a whole number from {} to {}, not '{}'", flag, low, high, *typed));
    }
    return whole;
}

std::optional<double> Arguments::positive_number(std::string_view flag, double high,
                                                 std::string_view unit) const {
    const std::optional<std::string> typed = text(flag);
    const std::optional<double> number = typed ? read_number<double>(*typed) : std::nullopt;
    if (!typed || (number > 0 && number <= high)) {
        return number;
    }
    throw UsageError(fmt::format("{} takes a bare number of {}, above 0 and up to {}, not '{}'", flag, unit,
                                 high, *typed));
}

std::optional<double> Arguments::number_from_zero(std::string_view flag, double high,
                                                  std::string_view unit) const {
    const std::optional<std::string> typed = text(flag);
    const std::optional<double> number = typed ? read_number<double>(*typed) : std::nullopt;
    if (!typed || (number >= 0 && number <= high)) {
        return number;
    }
    throw UsageError(
        fmt::format("{} takes a bare number of {}, from 0 to {}, not '{}'", flag, unit, high, *typed));
}

std::variant<Call, std::string> parse_arguments(const std::vector<std::string>& words,
                                                const std::vector<Command>& commands) {
    CLI::App app("Simulates a moving-block railway, and estimates how often it is unsafe.", "headway");
    app.allow_extras();
    app.require_subcommand(0, 1);
    app.set_version_flag("--version", "headway " HEADWAY_VERSION, "Print the version and exit");
    app.footer(
        "Example:\n  headway estimate scenarios/three-trains.yaml --runs 1000\n\n"
        "Each command has its own --help.\n"
        "Exit status: 0 the job ran, hazards or not; 1 a replay diverged; 2 bad input or usage;\n"
        "3 anything else.");
    std::vector<Arguments> typed(commands.size(), {words.empty() ? "headway" : words.front()});
    std::vector<std::string> names;
    for (const Command& command : commands) {
        CLI::App& declared = *app.add_subcommand(command.name, command.job);
        declared.footer(fmt::format("Example:\n  headway {} {}", command.name, command.example));
        for (const Flag& flag : command.flags) {
            declare(declared, flag, typed[names.size()]);
        }
        names.push_back(command.name);
    }
    try {
        std::vector<std::string> last_first(words.rbegin(), words.rend() - (words.empty() ? 0 : 1));
        app.parse(last_first);
    } catch (const CLI::CallForHelp&) {
        return app.help();
    } catch (const CLI::CallForVersion& version) {
        return std::string(version.what()) + "\n";
    } catch (const CLI::ParseError& error) {
        // A misspelt flag is the better explanation of a missing one.
        refuse_all_extras(app);
        throw UsageError(fmt::format("{}; see --help", error.what()));
    }
    refuse_all_extras(app);
    if (app.get_subcommands().empty()) {
        throw UsageError(fmt::format("give a command: {}; see --help", fmt::join(names, ", ")));
    }
    const std::size_t index = choose(app.get_subcommands().front()->get_name(), names, "command");
    return Call{&commands[index], typed[index]};
}

std::size_t choose(const std::string& name, const std::vector<std::string>& names, const std::string& kind) {
    const auto found = std::find(names.begin(), names.end(), name);
    if (found == names.end()) {
        throw UsageError(fmt::format("unknown {} '{}'; {}", kind, name, config::advice(name, names)));
    }
    return static_cast<std::size_t>(found - names.begin());
}

}  // namespace headway::cli
