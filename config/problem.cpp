#include "config/problem.hpp"

#include <utility>

#include "config/text/wording.hpp"

namespace headway {
namespace {

std::string as_lines(const std::vector<Problem>& problems) {
    std::string text;
    for (const Problem& problem : problems) {
        text += (text.empty() ? "" : "\n") + problem.file;
        text += problem.line > 0 ? ':' + std::to_string(problem.line) : "";
        text += problem.line > 0 && problem.column > 0 ? ':' + std::to_string(problem.column) : "";
        text += ": " + problem.message;
    }
    return text;
}

}  // namespace

InputError::InputError(std::vector<Problem> problems)
    : std::runtime_error(as_lines(problems)), problems_(std::move(problems)) {}

InputError::InputError(const std::string& file, int line, const std::string& cause)
    : InputError({{config::printable(file), line, config::printable(cause)}}) {}

}  // namespace headway
