#include "tools/headway/sweep_tables.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "tools/headway/estimate_words.hpp"
#include "tools/headway/service_text.hpp"
#include "tools/headway/text.hpp"

namespace headway::cli {
namespace {

using Cells = std::vector<std::string>;

Cells operator+(Cells cells, const Cells& more) {
    cells.insert(cells.end(), more.begin(), more.end());
    return cells;
}

std::string table_of(const std::vector<Cells>& rows) {
    Table table(std::string(rows.front().size(), 'l'));
    for (Cells row : rows) {
        row.front().insert(0, "  ");
        table.add(row);
    }
    return table.text();
}

/// "0.197 (0.153 to 0.247)", or only the bound where the estimate is zero.
std::string risk_text(const std::optional<Figure>& figure) {
    if (!figure) {
        return "-";
    }
    const auto [estimate, low, high] = *figure;
    return estimate > 0
               ? fmt::format("{:.{}g} ({})", estimate, digits_for(low, high), interval_text(low, high))
               : interval_text(0, high);
}

std::string chance_text(const PointRisk& risk) {
    return risk_text(Figure{risk.estimate.value_or(0), risk.interval.low, risk.interval.high});
}

/// "28.7 ± 1.7", by the further end.
std::string mean_text(const std::optional<Figure>& figure) {
    if (!figure) {
        return "-";
    }
    const double reach = std::max(figure->high - figure->estimate, figure->estimate - figure->low);
    if (!std::isfinite(reach)) {
        return fmt::format("{:.1f} ± ?", figure->estimate);
    }
    const int decimals = reach < 0.5 ? 2 : 1;
    const double scale = std::pow(10.0, decimals);
    return fmt::format("{:.{}f} ± {:.{}f}", figure->estimate, decimals, std::ceil(reach * scale) / scale,
                       decimals);
}

std::string difference_text(const Figure& figure) {
    const int digits = std::isfinite(figure.high - figure.low) ? digits_for(figure.low, figure.high) : 3;
    const auto end = [&](double bound, bool upper) -> std::string {
        if (std::isinf(bound)) {
            return "no bound";
        }
        return (bound > 0 ? "+" : "") + bound_text(bound, digits, upper);
    };
    const std::string estimate =
        figure.estimate == 0 ? "0" : fmt::format("{:+.{}g}", figure.estimate, digits);
    return fmt::format("{} ({} to {})", estimate, end(figure.low, false), end(figure.high, true));
}

std::string direction_text(const Figure& difference) {
    if (difference.low > 0) {
        return "B higher";
    }
    return difference.high < 0 ? "B lower" : "";
}

Cells mean_cells(const char* name, const std::optional<MeanDifference>& mean) {
    return mean ? Cells{name,
                        fmt::format("{:.2f}", mean->a),
                        fmt::format("{:.2f}", mean->b),
                        std::to_string(mean->runs),
                        difference_text(mean->difference),
                        direction_text(mean->difference)}
                : Cells{name, "-", "-", "-", "-"};
}

Cells axis_names(const SweepRequest& request) {
    Cells names(request.axes.size());
    std::ranges::transform(request.axes, names.begin(), &Axis::name);
    return names;
}

Cells values_of(const SweepRequest& request, const SweepRow& row) {
    Cells values;
    for (std::size_t axis = 0; axis < request.axes.size(); ++axis) {
        values.push_back(request.axes[axis].values[row.variant->places[axis]]);
    }
    return values;
}

Cells capacity_names() {
    return {"trains an hour", "headway (s)", "running time (s)"};
}

Cells capacity_cells(const SweepPoint& point) {
    const Capacity capacity = capacity_of(point);
    return {mean_text(capacity.trains_per_hour), mean_text(capacity.headway),
            mean_text(capacity.running_time)};
}

std::string answer_text(const SweepPoint& point) {
    if (!point.verdict || point.answer() != Answer::undecided) {
        return std::string(name_of(point.answer()));
    }
    std::string reason(name_of(point.verdict->obstacle));
    std::ranges::replace(reason, '_', ' ');
    return "undecided: " + reason;
}

std::string basis_text(const PointRisk& risk, const SweepPoint& point) {
    if (risk.hits) {
        return fmt::format("{} of {}", risk.hits->count, point.plain.tally.runs);
    }
    std::string text =
        risk.doubt.empty() ? std::string(risk.method) : fmt::format("IN DOUBT: {}", risk.doubt);
    std::ranges::replace(text, '_', ' ');
    return text;
}

/// Of the hazard at `index` among those shown, or with none, of any safety hazard.
std::string risk_table(const SweepRequest& request, const SweepResult& result,
                       std::optional<std::size_t> index, bool leads) {
    const bool has_answer = leads && request.sampling.question.target;
    std::vector<Cells> rows{
        axis_names(request) +
        Cells{request.sampling.rare ? "hits or method" : "hits", "per mission", "per train-hour"} +
        (leads ? capacity_names() : Cells{}) + (has_answer ? Cells{"below target"} : Cells{})};
    for (const SweepRow& row : result.rows) {
        const PointRisk& risk = index ? row.point.hazards[*index] : row.point.any_safety_hazard;
        rows.push_back(values_of(request, row) +
                       Cells{basis_text(risk, row.point), chance_text(risk), risk_text(risk.per_train_hour)} +
                       (leads ? capacity_cells(row.point) : Cells{}) +
                       (has_answer ? Cells{answer_text(row.point)} : Cells{}));
    }
    return table_of(rows);
}

}  // namespace

std::string point_tables(const SweepRequest& request, const SweepResult& result) {
    const std::vector<HazardInfo>& kinds = request.sampling.hazards;
    std::string text;
    const auto add = [&](std::string_view title, std::optional<std::size_t> index) {
        text += fmt::format("\n{}\n{}", printable(title), risk_table(request, result, index, text.empty()));
    };
    if (!request.hazards_named) {
        add("any safety hazard", std::nullopt);
    }
    std::vector<std::string_view> unseen;
    std::size_t last_unseen = 0;
    for (std::size_t index = 0; index < kinds.size(); ++index) {
        const auto has_no_hit = [&](const SweepRow& row) {
            return row.point.hazards[index].hits && !row.point.hazards[index].estimate;
        };
        if (!request.hazards_named && std::ranges::all_of(result.rows, has_no_hit)) {
            unseen.push_back(kinds[index].name);
            last_unseen = index;
        } else {
            add(kinds[index].name, index);
        }
    }
    if (!unseen.empty()) {
        add(fmt::format("each of {}", fmt::join(unseen, ", ")), last_unseen);
    }
    // A selection must not hide a collision.
    if (request.hazards_named) {
        add("any safety hazard", std::nullopt);
    }
    return text;
}

std::string comparison_tables(const SweepRequest& request, const PairedComparison& comparison) {
    const SweepPoint& a = comparison.points[0];
    const SweepPoint& b = comparison.points[1];
    std::vector<Cells> risks{{"", "A", "B", "only A", "only B", "B less A", ""}};
    std::vector<Cells> rates{{"", "A", "B"}};
    const auto add = [&](std::string_view name, const PointRisk& of_a, const PointRisk& of_b,
                         const RiskDifference& risk) {
        risks.push_back({std::string(name), chance_text(of_a), chance_text(of_b),
                         std::to_string(risk.discord.only_a.count), std::to_string(risk.discord.only_b.count),
                         difference_text(risk.difference), direction_text(risk.difference)});
        rates.push_back({std::string(name), risk_text(of_a.per_train_hour), risk_text(of_b.per_train_hour)});
    };
    add("any safety hazard", a.any_safety_hazard, b.any_safety_hazard, comparison.any_safety_hazard);
    for (std::size_t index = 0; index < comparison.hazards.size(); ++index) {
        add(request.sampling.hazards[index].name, a.hazards[index], b.hazards[index],
            comparison.hazards[index]);
    }
    std::vector<Cells> means{{"", "A", "B", "runs", "B less A", ""}};
    for (const auto& [name, mean] : {std::pair{"trains an hour", comparison.trains_per_hour},
                                     {"headway (s)", comparison.mean_headway},
                                     {"running time (s)", comparison.running_time}}) {
        means.push_back(mean_cells(name, mean));
    }
    return fmt::format(
        "\nThe chance per mission, and the runs in which only one design had the hazard:\n{}"
        "\nCapacity, as means over the runs in which both designs have the figure:\n{}"
        "\nEvents per train-hour:\n{}",
        table_of(risks), table_of(means), table_of(rates));
}

std::string service_tables(const SweepRequest& request, const SweepResult& result) {
    if (!result.has_service()) {
        return "";
    }
    std::vector<Cells> rows{axis_names(request) + Cells{"delay (min)", "knock-on (min)",
                                                        "punctual trains (%)", "missions over 10 min (%)",
                                                        "not all arrived (%)"}};
    for (const SweepRow& row : result.rows) {
        Cells cells(rows.front().size() - request.axes.size(), "-");
        if (const std::optional<ServiceEstimate>& service = row.point.plain.service) {
            const DelayFigures& all = service->all;
            cells = {minutes_text(all.delay, all.is_lower_bound),
                     minutes_text(all.knock_on, all.is_lower_bound), share_text(all.punctuality),
                     share_text(service->missions[index_of(DelayCategory::over_10_min)]),
                     share_text(service->missions[index_of(DelayCategory::not_arrived)])};
        }
        rows.push_back(values_of(request, row) + cells);
    }
    std::string text = "\nService. Delays are summed over a mission's trains:\n" + table_of(rows);
    if (const std::optional<PairedComparison>& comparison = result.comparison;
        comparison && comparison->delay) {
        text += '\n';
        text += table_of({{"", "A", "B", "runs", "B less A", ""},
                          mean_cells("delay (min)", comparison->delay),
                          mean_cells("knock-on (min)", comparison->knock_on),
                          mean_cells("punctual share", comparison->punctuality)});
    }
    return text;
}

std::string step_table(const SweepRequest& request, const SweepResult& result) {
    const std::vector<std::string_view> subjects = request.subjects();
    // A selection must not hide a collision.
    const bool shows_safety =
        request.hazards_named && std::ranges::any_of(result.rows, [](const SweepRow& row) {
            return row.point.any_safety_hazard.estimate.has_value();
        });
    const auto only_if = [](bool applies, const std::string& cell) {
        return applies ? Cells{cell} : Cells{};
    };
    std::vector<Cells> rows{Cells{"step"} + axis_names(request) + Cells{"seed"} +
                            only_if(!request.sampling.rare, "runs") +
                            Cells(subjects.begin(), subjects.end()) + Cells{"below target"} +
                            capacity_names() + only_if(shows_safety, "any safety hazard")};
    for (const SweepRow& row : result.rows) {
        const SweepPoint& point = row.point;
        Cells cells = Cells{std::string(role_of(row.trial.value_or(Trial{})))} + values_of(request, row) +
                      Cells{std::to_string(point.seed)} +
                      only_if(!request.sampling.rare, std::to_string(point.plain.tally.runs));
        for (const Finding& finding : point.verdict.value_or(Verdict{}).findings) {
            cells.push_back(risk_text(finding.figure));
        }
        rows.push_back(cells + Cells{answer_text(point)} + capacity_cells(point) +
                       only_if(shows_safety, basis_text(point.any_safety_hazard, point)));
    }
    return table_of(rows);
}

}  // namespace headway::cli
