#include "tools/headway/estimate_words.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <cmath>

namespace headway::cli {

std::string bound_text(double bound, int digits, bool upper) {
    if (bound == 0) {
        return "0";
    }
    const double scale = std::pow(10.0, digits - 1 - std::floor(std::log10(std::fabs(bound))));
    // A round number stays as it is, though the product may have missed it by a bit.
    const double scaled = bound * scale;
    const double hair = 1e-13 * std::fabs(scaled);
    return fmt::format("{:.{}g}", (upper ? std::ceil(scaled - hair) : std::floor(scaled + hair)) / scale,
                       digits);
}

int digits_for(double low, double high) {
    constexpr double least = 3;
    constexpr double most = 10;
    const double size = std::max(std::fabs(low), std::fabs(high));
    if (!std::isfinite(size) || high <= low) {
        return static_cast<int>(least);
    }
    return static_cast<int>(std::clamp(2 + std::ceil(std::log10(size / (high - low))), least, most));
}

std::string interval_text(double low, double high) {
    const int digits = digits_for(low, high);
    if (std::isinf(high)) {
        return low > 0 ? fmt::format("at least {}", bound_text(low, digits, false)) : "unbounded";
    }
    return low > 0 ? fmt::format("{} to {}", bound_text(low, digits, false), bound_text(high, digits, true))
                   : fmt::format("at most {}", bound_text(high, digits, true));
}

std::vector<std::string_view> subject_names(const EstimateRequest& request) {
    if (!request.hazards_named) {
        return {"any safety hazard"};
    }
    std::vector<std::string_view> names(request.hazards.size());
    std::ranges::transform(request.hazards, names.begin(), &HazardInfo::name);
    return names;
}

std::string_view name_of(Answer answer) {
    constexpr std::array<std::string_view, 3> names{"yes", "no", "undecided"};
    return names.at(static_cast<std::size_t>(answer));
}

std::string_view name_of(Obstacle obstacle) {
    constexpr std::array<std::string_view, 5> names{"none", "too_few_runs", "too_close", "untested_runs",
                                                    "doubt"};
    return names.at(static_cast<std::size_t>(obstacle));
}

}  // namespace headway::cli
