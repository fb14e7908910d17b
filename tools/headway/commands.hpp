#pragma once

#include <cstdint>

#include "tools/headway/arguments.hpp"

namespace headway::cli {

enum class Exit : std::uint8_t { done = 0, bad_input = 2, failure = 3 };

Exit execute(const RunCommand& command);
Exit execute(const EstimateCommand& command);
Exit execute(const CurvesCommand& command);
Exit execute(const CheckCommand& command);

}  // namespace headway::cli
