#pragma once

#include <string>
#include <vector>

#include "config/recording/journey.hpp"

namespace headway::recording {

/// What a reader should know before trusting the journey's figures, which must all be there.
std::vector<std::string> notes_on(const Journey& journey, const std::vector<Step>& steps,
                                  const Motion& motion, const Options& options);

}  // namespace headway::recording
