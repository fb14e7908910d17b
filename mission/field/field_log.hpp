#pragma once

#include <string>
#include <utility>
#include <vector>

#include "config/recording/journey.hpp"
#include "mission/log/sink.hpp"

namespace headway {

class LogReader;

/// All that the replay of a field recording depends on.
struct FieldInput {
    /// The recording, and its centreline if there is one.
    std::vector<SourceFile> files;
    /// Keys and values for `recording::Options::set`.
    std::vector<std::pair<std::string, std::string>> options;
};

/// Throws `InputError`, which names the flag if an option is at fault.
recording::Options options_of(const FieldInput& input);
recording::Journey follow(const FieldInput& input);

/// The header, a sample for each row, and the result.
void record(const FieldInput& input, const recording::Journey& journey, RecordSink& sink);

/// Of a log that `record` wrote.
FieldInput field_input_of(const LogReader& log);

}  // namespace headway
