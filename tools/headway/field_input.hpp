#pragma once

#include <string>
#include <utility>
#include <vector>

#include "config/recording/recording.hpp"
#include "tools/headway/arguments.hpp"

// What the commands that read field recordings share.
namespace headway::cli {

enum class Assuming : bool { nothing, errors };

/// One for each option of a recording; those of the filter only if it `Assuming::errors`.
std::vector<Flag> option_flags(Assuming assuming);
/// The keys and values of those that were given.
std::vector<std::pair<std::string, std::string>> given_options(const Arguments& arguments, Assuming assuming);

/// Throws `InputError`.
SourceFile source_file(const std::string& path);

/// Warns of them on standard error.
void tell_bad_rows(const recording::Recording& recording);

/// As a list with dashes, wrapped to a terminal's width.
std::string notes_text(const std::vector<std::string>& notes);

}  // namespace headway::cli
