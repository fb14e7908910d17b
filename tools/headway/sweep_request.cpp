#include "tools/headway/sweep_request.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <set>

#include "analysis/rare/rare_estimate.hpp"
#include "config/problem.hpp"
#include "config/text/measures.hpp"
#include "tools/headway/estimate_request.hpp"
#include "tools/headway/text.hpp"

namespace headway::cli {
namespace {

constexpr std::uint64_t default_runs = 1000;
/// At the target's own chance. That tells a risk from the target unless they are within about a quarter.
constexpr double hits_to_decide = 200;
constexpr std::size_t most_faulty_points = 10;

SweepKind kind_of(const Arguments& arguments) {
    if (arguments.has("--vary") + arguments.has("--versus") + arguments.has("--find") != 1) {
        throw UsageError(
            "give one of --vary NAME=VALUES for a grid, --versus NAME=VALUE to compare two designs, or "
            "--find NAME=VALUES with a --target for a search");
    }
    if (arguments.has("--find") && !arguments.has("--target")) {
        throw UsageError("--find looks for the first value that meets a target; give one, as --target 1e-4");
    }
    if (arguments.has("--versus") && arguments.has("--target")) {
        throw UsageError("a comparison takes no --target; to judge several designs by one, use --vary");
    }
    if (arguments.has("--versus") && arguments.has("--rare")) {
        throw UsageError(
            "a comparison pairs plain runs; for rare hazards, set the designs side by side with --vary");
    }
    if (arguments.has("--rare") && !arguments.has("--hazard")) {
        throw UsageError(
            "--rare flies a pilot for each hazard at each point, so name the hazards with --hazard");
    }
    if (arguments.has("--versus")) {
        return SweepKind::comparison;
    }
    return arguments.has("--find") ? SweepKind::search : SweepKind::grid;
}

std::vector<Axis> axes_of(const Arguments& arguments, std::string_view flag) {
    std::set<std::string, std::less<>> names;
    for (const std::string_view setting : arguments.all("--set")) {
        names.emplace(config::trimmed(setting.substr(0, setting.find('='))));
    }
    std::vector<Axis> axes;
    for (const std::string& typed : arguments.all(flag)) {
        try {
            axes.push_back(parse_axis(typed));
            static_cast<void>(grid_of(axes));
        } catch (const config::ValueError& error) {
            throw UsageError(fmt::format("{} {}: {}", flag, config::quote(typed), error.what()));
        }
        if (!names.insert(axes.back().name).second) {
            throw UsageError(fmt::format("{} is given twice, by --set or {}; give all its values in one {}",
                                         config::quote(axes.back().name), flag, flag));
        }
    }
    return axes;
}

std::vector<Variant> variants_of(const std::vector<Axis>& axes) {
    std::vector<Variant> variants;
    for (const std::vector<std::size_t>& places : grid_of(axes)) {
        Variant& variant = variants.emplace_back(Variant{.places = places});
        for (std::size_t axis = 0; axis < axes.size(); ++axis) {
            variant.settings.push_back(
                fmt::format("{}={}", axes[axis].name, axes[axis].values[places[axis]]));
        }
        variant.design.label = fmt::format("{}", fmt::join(variant.settings, ", "));
    }
    return variants;
}

/// The reader takes every setting for a `--set`.
Problem in_own_words(Problem problem, const Variant& variant, std::string_view flag) {
    for (const std::string& setting : variant.settings) {
        if (problem.file == printable("--set " + setting)) {
            problem.file = printable(fmt::format("{} {}", flag, setting));
        }
    }
    return problem;
}

/// A fault that many points share is told once, and one that is in no single value names its first point.
void read_plans(std::vector<Variant>& variants, const Campaign& campaign, std::string_view flag) {
    std::vector<Problem> problems;
    std::set<std::string> told;
    std::size_t faulty = 0;
    for (Variant& variant : variants) {
        try {
            variant.design.plan = campaign.plan(variant.settings);
        } catch (const InputError& error) {
            const std::size_t before = problems.size();
            for (const Problem& found : error.problems()) {
                Problem problem = in_own_words(found, variant, flag);
                if (!told.insert(fmt::format("{}:{}:{}", problem.file, problem.line, problem.message))
                         .second) {
                    continue;
                }
                if (problem.file == found.file && !variant.settings.empty()) {
                    problem.message +=
                        printable(fmt::format(" (with {})", fmt::join(variant.settings, ", ")));
                }
                problems.push_back(problem);
            }
            if (problems.size() > before && ++faulty == most_faulty_points) {
                break;
            }
        }
    }
    if (!problems.empty()) {
        throw InputError(problems);
    }
}

void require_same_hazards(const std::vector<Variant>& variants) {
    const auto kinds_of = [](const Variant& variant) {
        return hazards_of(scenario_of(*variant.design.plan));
    };
    const auto is_same = [](const HazardInfo& one, const HazardInfo& other) {
        return one.name == other.name && one.hazard_class == other.hazard_class;
    };
    for (const Variant& variant : variants) {
        if (!std::ranges::equal(kinds_of(variant), kinds_of(variants.front()), is_same)) {
            throw UsageError(fmt::format(
                "with {} the scenario declares other hazards, so the figures could not stand side by side; "
                "declare the same names and classes for all",
                printable(fmt::format("{}", fmt::join(variant.settings, ", ")))));
        }
    }
}

std::uint64_t runs_by_default(const Sampling& sampling) {
    if (sampling.rare) {
        return sampling.budget && !sampling.question.target ? most_runs : default_rare_runs;
    }
    if (const std::optional<Target>& target = sampling.question.target) {
        return static_cast<std::uint64_t>(
            std::clamp<double>(std::ceil(hits_to_decide / target->focus), default_runs, most_runs));
    }
    return sampling.budget ? most_runs : default_runs;
}

Sampling sampling_of(const Arguments& arguments, const SweepRequest& request, const Campaign& campaign) {
    Sampling sampling{.seed = seed_of(arguments),
                      .budget = campaign.budget(),
                      .hazards = chosen_hazards(arguments.all("--hazard"), request.scenario()),
                      .question = {.target = target_of(arguments, request.scenario())},
                      .in_shard = campaign.is_shard(),
                      .rare = arguments.has("--rare")};
    if (request.hazards_named) {
        std::ranges::transform(sampling.hazards, std::back_inserter(sampling.question.hazards),
                               &HazardInfo::hazard);
    }
    if (sampling.question.target && request.kind == SweepKind::grid) {
        // Whoever picks a point that says "yes" relies on them all.
        sampling.question.target->error_rate /= static_cast<double>(request.variants.size());
    }
    sampling.runs = arguments.whole_number("--runs", 1, most_runs).value_or(runs_by_default(sampling));
    return sampling;
}

}  // namespace

std::string SweepRequest::repeat(const Variant& variant, std::uint64_t seed, std::uint64_t run) const {
    Input own = input;
    own.settings.insert(own.settings.end(), variant.settings.begin(), variant.settings.end());
    return repeat_command(own, seed, run);
}

std::vector<std::string_view> SweepRequest::subjects() const {
    if (!hazards_named) {
        return {"any safety hazard"};
    }
    std::vector<std::string_view> names(sampling.hazards.size());
    std::ranges::transform(sampling.hazards, names.begin(), &HazardInfo::name);
    return names;
}

std::vector<Flag> sweep_request_flags() {
    return {
        {"--vary", "NAME=VALUES",
         "An axis of the grid: a,b,c or 0m..20m:5m or 1e-4..0.1:x10; may be repeated", Flag::Count::any},
        {"--versus", "NAME=VALUE", "Compare with the design that has this setting too; may be repeated",
         Flag::Count::any},
        {"--find", "NAME=VALUES",
         "Search for the first of these values that meets the target, and confirm it"},
        {"--target", "P", "Judge each point: is its chance below P? P/h is per train-hour"},
        {"--hazard", "NAME",
         "Show only this hazard, and judge it in place of any safety hazard; may be repeated",
         Flag::Count::any},
        {"--runs", "N",
         "For each point (default 1000; with a target at most 200 / P; no limit with --budget)"},
        {"--rare", "", "Estimate the named hazards by rare-event methods, in a grid or a search"},
        seed_flag(),
    };
}

SweepRequest sweep_request(const Arguments& arguments, const Campaign& campaign) {
    SweepRequest request{.input = input_of(arguments),
                         .kind = kind_of(arguments),
                         .runs_given = arguments.has("--runs"),
                         .hazards_named = arguments.has("--hazard")};
    if (request.kind == SweepKind::comparison) {
        request.axes = {{.name = "design", .values = {"A", "B"}}};
        request.variants = {{.places = {0}}, {.places = {1}, .settings = arguments.all("--versus")}};
        read_plans(request.variants, campaign, "--versus");
    } else {
        const std::string_view flag = request.kind == SweepKind::grid ? "--vary" : "--find";
        request.axes = axes_of(arguments, flag);
        request.variants = variants_of(request.axes);
        read_plans(request.variants, campaign, flag);
    }
    require_same_hazards(request.variants);
    request.sampling = sampling_of(arguments, request, campaign);
    return request;
}

}  // namespace headway::cli
