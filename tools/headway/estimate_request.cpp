#include "tools/headway/estimate_request.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <charconv>
#include <cmath>

namespace headway::cli {
namespace {

/// Far below what any method reaches, and far above where doubles end.
constexpr double least_share = 1e-30;

/// NaN for what is no number.
double number_in(std::string_view text) {
    double number = 0;
    const auto [end, failure] = std::from_chars(text.begin(), text.end(), number);
    return failure == std::errc() && end == text.end() ? number : std::nan("");
}

std::optional<double> share_of(const Arguments& arguments, std::string_view flag, std::string_view example) {
    const std::optional<std::string> typed = arguments.text(flag);
    if (!typed) {
        return std::nullopt;
    }
    const std::string_view text = *typed;
    const double share =
        text.ends_with('%') ? number_in(text.substr(0, text.size() - 1)) / 100 : number_in(text);
    if (share >= least_share && share < 1) {
        return share;
    }
    throw UsageError(fmt::format("{} takes a number from {} to below 1, such as {}, not '{}'", flag,
                                 least_share, example, text));
}

/// Read as an absolute precision, "10%" would be reached by a few runs with no hit.
std::optional<double> absolute_precision_of(const Arguments& arguments) {
    if (arguments.text("--precision").value_or("").ends_with('%')) {
        throw UsageError(
            "--precision is absolute, and takes a number such as 0.001; for a share of the estimate, give "
            "--relative-precision");
    }
    return share_of(arguments, "--precision", "0.001");
}

}  // namespace

std::vector<Flag> estimate_request_flags() {
    return {
        {"--runs", "N", "How many missions (default 1000; no limit with --budget, a precision or a target)"},
        seed_flag(),
        {"--hazard", "NAME",
         "Show only this hazard, and ask about it in place of any safety hazard; may be repeated",
         Flag::Count::any},
        {"--precision", "P", "Go on until both ends of the interval are this near to the estimate"},
        {"--relative-precision", "SHARE", "The same as a share of the estimate, such as 0.1 or 10%"},
        {"--target", "P", "Go on until it is clear whether the chance is below P; P/h is per train-hour"},
        {"--quantiles", "", "Give quantiles of the least margins, the headway and the running times"},
    };
}

EstimateRequest estimate_request(const Arguments& arguments, const Scenario& scenario) {
    EstimateRequest request{
        .input = input_of(arguments),
        .seed = seed_of(arguments),
        .runs = arguments.whole_number("--runs", 1, most_runs),
        .hazards = chosen_hazards(arguments.all("--hazard"), scenario),
        .hazards_named = arguments.has("--hazard"),
        .question = {.precision = absolute_precision_of(arguments),
                     .relative_precision = share_of(arguments, "--relative-precision", "0.1 or 10%"),
                     .target = target_of(arguments, scenario)},
        .quantiles = arguments.has("--quantiles")};
    if (request.hazards_named) {
        for (const HazardInfo& kind : request.hazards) {
            request.question.hazards.push_back(kind.hazard);
        }
    }
    return request;
}

std::optional<Target> target_of(const Arguments& arguments, const Scenario& scenario) {
    constexpr std::string_view per_hour = "/h";
    constexpr double highest_rate = 1e6;
    const std::string typed = arguments.text("--target").value_or("");
    if (!typed.ends_with(per_hour)) {
        const std::optional<double> chance =
            share_of(arguments, "--target", "1e-4, or a rate per train-hour such as 1e-4/h");
        return chance ? std::optional(target_per_mission(*chance)) : std::nullopt;
    }
    const double rate = number_in(std::string_view(typed).substr(0, typed.size() - per_hour.size()));
    if (rate >= least_share && rate <= highest_rate) {
        return target_per_train_hour(rate, scenario);
    }
    throw UsageError(fmt::format("--target takes a rate from {}/h to {}/h, such as 1e-4/h, not '{}'",
                                 least_share, highest_rate, typed));
}

std::vector<HazardInfo> chosen_hazards(const std::vector<std::string>& names, const Scenario& scenario) {
    std::vector<HazardInfo> kinds = hazards_of(scenario);
    std::vector<std::string> known(kinds.size());
    std::ranges::transform(kinds, known.begin(), &HazardInfo::name);
    PerHazard<bool> named{};
    for (const std::string& name : names) {
        named[choose(name, known, "hazard")] = true;
    }
    std::erase_if(kinds,
                  [&](const HazardInfo& kind) { return !names.empty() && !named[index_of(kind.hazard)]; });
    std::ranges::stable_sort(kinds, {}, &HazardInfo::hazard_class);
    return kinds;
}

}  // namespace headway::cli
