#pragma once

#include <stdexcept>
#include <string>
#include <vector>

namespace headway {

/// One fault in the input.
struct Problem {
    std::string file;     ///< Or the `--set` argument at fault.
    int line = 0;         ///< From 1; 0 where there is none.
    std::string message;  ///< The cause, and what to write instead.
    int column = 0;       ///< From 1; 0 where the line says enough.
};

/// All the faults found in a scenario. `what()` has one line for each, as `file:line[:column]: message`.
class InputError : public std::runtime_error {
public:
    explicit InputError(std::vector<Problem> problems);
    /// One fault. Both texts are made fit to be printed.
    InputError(const std::string& file, int line, const std::string& cause);
    [[nodiscard]] const std::vector<Problem>& problems() const { return problems_; }

private:
    std::vector<Problem> problems_;
};

}  // namespace headway
