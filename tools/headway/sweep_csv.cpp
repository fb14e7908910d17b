#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "mission/export/table.hpp"
#include "tools/headway/describe.hpp"
#include "tools/headway/estimate_words.hpp"
#include "tools/headway/sweep_result.hpp"

namespace headway::cli {
namespace {

/// One line, with the name of each cell.
struct Line {
    std::vector<std::string> names;
    std::vector<std::string> cells;

    void text(std::string_view name, std::string_view value) {
        names.emplace_back(name);
        cells.push_back(csv_text(std::string(value)));
    }
    template <class Number>
    void number(std::string_view name, std::optional<Number> value) {
        names.emplace_back(name);
        cells.push_back(value && std::isfinite(*value) ? fmt::format("{}", *value) : "");
    }
    void count(std::string_view name, std::uint64_t value) { number(name, std::optional(value)); }
    void figure(std::string_view name, const std::optional<Figure>& value, bool has_estimate = true) {
        const Figure shown = value.value_or(Figure{NAN, NAN, NAN});
        number(name, has_estimate ? std::optional(shown.estimate) : std::nullopt);
        number(fmt::format("{}_low", name), std::optional(shown.low));
        number(fmt::format("{}_high", name), std::optional(shown.high));
    }
};

void add_risk(Line& line, const PointRisk& risk) {
    line.text("method", risk.method);
    line.text("doubt", risk.doubt);
    line.number("hits", risk.hits ? std::optional(risk.hits->count) : std::nullopt);
    // With no estimate the cell stays empty, so that no chart shows zero risk.
    line.figure("per_mission", Figure{risk.estimate.value_or(0), risk.interval.low, risk.interval.high},
                risk.estimate.has_value());
    line.figure("per_train_hour", risk.per_train_hour, risk.estimate.has_value());
}

void add_point(Line& line, const SweepRow& row) {
    const Capacity capacity = capacity_of(row.point);
    line.figure("trains_per_hour", capacity.trains_per_hour);
    line.figure("median_headway_s", capacity.headway);
    line.figure("mean_running_time_s", capacity.running_time);
    line.number("arrivals_per_run", capacity.arrivals_per_run);
    const Tally& tally = row.point.plain.tally;
    line.count("seed", row.point.seed);
    line.count("runs", tally.runs);
    line.count("failed", tally.failed.count + row.point.failed_rare_runs);
    line.count("cut_off", tally.cut_off.count);
    line.count("stranded", tally.stranded.count);
    line.text("partial", row.point.end == StageEnd::interrupted ? "true" : "false");
    if (row.trial) {
        line.text("step", role_of(*row.trial));
    }
}

void add_service(Line& line, const std::optional<ServiceEstimate>& service) {
    const auto known = [&](const std::optional<Figure>& figure) { return service ? figure : std::nullopt; };
    const DelayFigures all = service ? service->all : DelayFigures{};
    line.figure("delay_min", known(all.delay));
    line.figure("knock_on_min", known(all.knock_on));
    const char* is_open = all.is_lower_bound ? "true" : "false";
    line.text("delay_is_lower_bound", service ? is_open : "");
    line.figure("punctuality", known(all.punctuality));
    for (const DelayCategory category : delay_categories) {
        const Figure chance = service ? service->missions[index_of(category)] : Figure{};
        line.figure(fmt::format("missions_{}", name_of(category)), known(chance), chance.estimate > 0);
    }
}

void add_service_differences(Line& line, const PairedComparison& comparison, bool is_b) {
    for (const auto& [name, mean] : {std::pair{"delay_difference_min", &comparison.delay},
                                     {"knock_on_difference_min", &comparison.knock_on},
                                     {"punctuality_difference", &comparison.punctuality}}) {
        line.figure(name, is_b && *mean ? std::optional((*mean)->difference) : std::nullopt);
    }
}

void add_differences(Line& line, const PairedComparison& comparison, const RiskDifference& risk, bool is_b) {
    line.count("only_here", (is_b ? risk.discord.only_b : risk.discord.only_a).count);
    line.figure("per_mission_difference", is_b ? std::optional(risk.difference) : std::nullopt);
    for (const auto& [name, mean] : {std::pair{"trains_per_hour_difference", &comparison.trains_per_hour},
                                     {"mean_headway_difference_s", &comparison.mean_headway},
                                     {"mean_running_time_difference_s", &comparison.running_time}}) {
        line.figure(name, is_b && *mean ? std::optional((*mean)->difference) : std::nullopt);
    }
}

/// Of the hazard at `index` among those shown, or with none, of any safety hazard.
Line figures_of(const SweepRequest& request, const SweepResult& result, const SweepRow& row,
                std::optional<std::size_t> index) {
    const std::vector<HazardInfo>& kinds = request.sampling.hazards;
    Line line;
    line.text("hazard", index ? kinds[*index].name : "any_safety_hazard");
    line.text("class", name_of(index ? kinds[*index].hazard_class : HazardClass::safety));
    add_risk(line, index ? row.point.hazards[*index] : row.point.any_safety_hazard);
    if (const std::optional<Verdict>& verdict = row.point.verdict) {
        const bool is_subject = index.has_value() == request.hazards_named;
        line.text("below_target", is_subject ? name_of(verdict->findings.at(index.value_or(0)).answer) : "");
    }
    add_point(line, row);
    if (const std::optional<PairedComparison>& comparison = result.comparison) {
        add_differences(line, *comparison,
                        index ? comparison->hazards[*index] : comparison->any_safety_hazard,
                        &row == &result.rows.back());
    }
    if (result.has_service()) {
        add_service(line, row.point.plain.service);
        if (result.comparison) {
            add_service_differences(line, *result.comparison, &row == &result.rows.back());
        }
    }
    return line;
}

Line values_of(const SweepRequest& request, const SweepRow& row, const std::vector<std::string>& taken) {
    Line line;
    for (std::size_t index = 0; index < request.axes.size(); ++index) {
        const Axis& axis = request.axes[index];
        const std::size_t place = row.variant->places[index];
        std::string name = axis.unit.empty() ? axis.name : fmt::format("{} ({})", axis.name, axis.unit);
        name = csv_text(std::ranges::count(taken, name) > 0 ? name + " (set)" : name);
        if (axis.numbers.empty()) {
            line.text(name, axis.values[place]);
        } else {
            line.number(name, std::optional(axis.numbers[place]));
        }
    }
    return line;
}

}  // namespace

std::string sweep_csv(const SweepRequest& request, const SweepResult& result) {
    std::string text;
    for (const SweepRow& row : result.rows) {
        for (std::size_t place = 0; place <= row.point.hazards.size(); ++place) {
            const Line figures =
                figures_of(request, result, row, place > 0 ? std::optional(place - 1) : std::nullopt);
            const Line values = values_of(request, row, figures.names);
            if (text.empty()) {
                text = fmt::format("{},{}\n", fmt::join(values.names, ","), fmt::join(figures.names, ","));
            }
            text += fmt::format("{},{}\n", fmt::join(values.cells, ","), fmt::join(figures.cells, ","));
        }
    }
    return text;
}

}  // namespace headway::cli
