#pragma once

#include <cstdint>
#include <functional>
#include <map>
#include <optional>
#include <stdexcept>
#include <string>
#include <string_view>
#include <variant>
#include <vector>

namespace headway::cli {

/// A flag or a value that makes no sense. `what()` says what to write instead.
class UsageError : public std::runtime_error {
public:
    using std::runtime_error::runtime_error;
};

enum class Exit : std::uint8_t { done = 0, check_failed = 1, bad_input = 2, failure = 3 };

/// A flag, or with a name in capitals, a word that stands by its place.
struct Flag {
    enum class Count : std::uint8_t { at_most_one, one, any, at_least_one };

    std::string name;   ///< "-v,--verbose" is asked for as "--verbose".
    std::string value;  ///< As the help calls it. Empty for a switch.
    std::string help;
    Count count = Count::at_most_one;

    [[nodiscard]] std::string long_name() const { return name.substr(name.find(',') + 1); }
};

struct Venue;

/// The flags of a command as typed. CLI11's own conversions would take 010 for 8, and nan for a speed.
/// Asking for a flag that the command does not declare throws `std::logic_error`.
struct Arguments {
    std::string program;  ///< As it was called.
    std::map<std::string, std::vector<std::string>, std::less<>> values;
    Venue* venue = nullptr;  ///< For a command that plays many missions.

    [[nodiscard]] const std::vector<std::string>& all(std::string_view flag) const;
    [[nodiscard]] bool has(std::string_view flag) const { return !all(flag).empty(); }
    [[nodiscard]] std::optional<std::string> text(std::string_view flag) const;

    // These throw `UsageError`.
    [[nodiscard]] std::optional<std::uint64_t> whole_number(std::string_view flag, std::uint64_t low,
                                                            std::uint64_t high) const;
    [[nodiscard]] std::optional<double> positive_number(std::string_view flag, double high,
                                                        std::string_view unit) const;
    [[nodiscard]] std::optional<double> number_from_zero(std::string_view flag, double high,
                                                         std::string_view unit) const;
};

struct Command {
    std::string name;
    std::string job;
    std::string example;  ///< What follows the command's name.
    std::vector<Flag> flags;
    Exit (*execute)(const Arguments& arguments);
};

struct Call {
    const Command* command;
    Arguments arguments;
};

/// A call, or the answer to `--help` or `--version`. `words` starts with the program's name.
/// Throws `UsageError`.
std::variant<Call, std::string> parse_arguments(const std::vector<std::string>& words,
                                                const std::vector<Command>& commands);

/// The place of `name` among `names`. If it is not there, throws a `UsageError` that offers the nearest.
std::size_t choose(const std::string& name, const std::vector<std::string>& names, const std::string& kind);

}  // namespace headway::cli
