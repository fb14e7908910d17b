#include "tools/headway/launcher.hpp"

#include <algorithm>
#include <charconv>
#include <cstdlib>
#include <optional>
#include <string_view>

#include "tools/headway/arguments.hpp"

namespace headway::cli {
namespace {

std::string_view variable(const char* name) {
    const char* text = std::getenv(name);
    return text != nullptr ? text : "";
}

std::optional<std::uint64_t> number_in(const char* name) {
    const std::string_view text = variable(name);
    std::uint64_t number = 0;
    const auto read = std::from_chars(text.data(), text.data() + text.size(), number);
    return read.ec == std::errc{} ? std::optional(number) : std::nullopt;
}

}  // namespace

// The innermost launcher counts: `mpirun` in a job of Slurm passes on Slurm's variables too.
Launch this_launch() {
    const std::string_view choice = variable("HEADWAY_MPI");
    if (choice == "off") {
        return {};
    }
    if (!choice.empty()) {
        throw UsageError("HEADWAY_MPI can only be 'off'; unset it to use MPI under a launcher");
    }
    for (const char* name : {"OMPI_COMM_WORLD_SIZE", "PMI_SIZE"}) {
        if (const auto size = number_in(name)) {
            return {*size != 1, *size};
        }
    }
    const std::optional<std::uint64_t> tasks = number_in("SLURM_STEP_NUM_TASKS");
    if (number_in("PMIX_RANK")) {
        return {tasks != 1U, tasks.value_or(0)};
    }
    return {false, tasks.value_or(1)};
}

unsigned within_allocation(unsigned cores) {
    return static_cast<unsigned>(
        std::clamp<std::uint64_t>(number_in("SLURM_CPUS_PER_TASK").value_or(cores), 1, cores));
}

}  // namespace headway::cli
