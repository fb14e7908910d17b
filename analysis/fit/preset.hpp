#pragma once

#include <string>
#include <vector>

#include "analysis/fit/fit.hpp"

namespace headway::fit {

/// One fitted value as people read it.
struct Shown {
    std::string key;       ///< In a preset.
    std::string estimate;  ///< With its unit; empty if there is none.
    std::string interval;
};

std::vector<Shown> shown(const GnssFit& fit);

/// A preset of `sensors` in YAML: `typical`, with the fit in the place of its interval and of the errors in
/// `surroundings`. Comments say what was fitted to what, and what is assumed.
std::string preset_text(const GnssFit& fit, const std::vector<Evidence>& recordings,
                        const std::string& surroundings);

}  // namespace headway::fit
