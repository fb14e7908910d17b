#include "tools/headway/field_input.hpp"

#include <fmt/core.h>

#include "config/recording/text.hpp"
#include "config/text/files.hpp"
#include "tools/headway/console.hpp"
#include "tools/headway/text.hpp"

namespace headway::cli {
namespace {

std::vector<recording::OptionKey> keys_for(Assuming assuming) {
    std::vector<recording::OptionKey> keys;
    for (const recording::OptionKey& key : recording::option_keys()) {
        if (assuming == Assuming::errors || !key.is_assumption) {
            keys.push_back(key);
        }
    }
    return keys;
}

}  // namespace

std::vector<Flag> option_flags(Assuming assuming) {
    std::vector<Flag> flags;
    for (const recording::OptionKey& key : keys_for(assuming)) {
        flags.push_back({recording::Options{}.name(key.key), std::string(key.value), std::string(key.help),
                         key.repeats ? Flag::Count::any : Flag::Count::at_most_one});
    }
    return flags;
}

std::vector<std::pair<std::string, std::string>> given_options(const Arguments& arguments,
                                                               Assuming assuming) {
    std::vector<std::pair<std::string, std::string>> options;
    for (const recording::OptionKey& key : keys_for(assuming)) {
        for (const std::string& value : arguments.all(recording::Options{}.name(key.key))) {
            options.emplace_back(key.key, value);
        }
    }
    return options;
}

SourceFile source_file(const std::string& path) {
    try {
        return {path, config::read_file(path)};
    } catch (const config::FileError& failure) {
        const std::string cause = failure.what();
        const char* const advice = cause.ends_with(" MB") ? "; gzipped, it may hold up to 200 MB" : "";
        throw InputError(path, 0, "cannot read it: " + cause + advice);
    }
}

void tell_bad_rows(const recording::Recording& recording) {
    const recording::BadRows& bad = recording.bad;
    if (bad.count > 0) {
        tell(fmt::format("warning: left out {} of {}{}:", counted(bad.count, "bad row"),
                         printable(recording.file), bad.count > bad.first.size() ? ", beginning with" : ""));
        print_aside(std::string(InputError(bad.first).what()) + "\n");
    }
}

std::string notes_text(const std::vector<std::string>& notes) {
    std::string text;
    for (const std::string& note : notes) {
        text += recording::wrapped(note, "- ", "  ");
    }
    return text;
}

}  // namespace headway::cli
