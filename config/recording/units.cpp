#include <fmt/core.h>

#include <algorithm>
#include <cmath>

#include "config/recording/draft.hpp"
#include "config/recording/geodesy.hpp"
#include "config/recording/quantile.hpp"
#include "config/recording/text.hpp"

namespace headway::recording {
namespace {

/// Long beside the errors of a fix, and short beside a curve.
constexpr double stretch_length = 60;
/// Over a longer one the vehicle stood, or the fixes were too few to show its way.
constexpr Time longest_stretch{60_s};
constexpr std::size_t least_stretches = 3;

/// For each stretch of the journey: the metres between its fixes, over what a column makes of it.
struct Ratios {
    std::vector<double> speed;
    std::vector<double> odometer;
};

/// The least by which the odometer rises from row to row; zero if it never does.
double odometer_step(const std::vector<Row>& rows) {
    double step = 0;
    std::optional<Metres> last;
    for (const Row& row : rows) {
        if (const double rise = row.odometer && last ? (*row.odometer - *last).si : 0; rise > 0) {
            step = step > 0 ? std::min(step, rise) : rise;
        }
        last = row.odometer ? row.odometer : last;
    }
    return step;
}

Ratios ratios_of(const std::vector<Row>& rows) {
    // A column that stays at zero must count against its unit, and yet divide by no zero.
    constexpr double least = 1e-9;
    // A coarse odometer needs several stretches for one ratio.
    const double least_count = 5 * odometer_step(rows);
    double driven = 0;
    double count = 0;
    Ratios ratios;
    const Row* start = nullptr;
    Vector start_point;
    double speed_sum = 0;
    double speeds = 0;
    for (const Row& row : rows) {
        speed_sum += row.speed.value_or(0_mps).si;
        speeds += row.speed ? 1 : 0;
        if (!row.fix) {
            continue;
        }
        const Vector point = in_space(*row.fix);
        const double way = settled(norm(point - start_point)).si;
        if (start != nullptr && row.time - start->time <= longest_stretch) {
            if (way < stretch_length) {
                continue;
            }
            if (speeds > 0) {
                // By the trapezoid rule, in which the two ends count half.
                const double ends = row.speed && start->speed ? (*start->speed - *row.speed).si / 2 : 0;
                const double run = (speed_sum + ends) / speeds * (row.time - start->time).seconds().si;
                ratios.speed.push_back(way / std::max(run, least));
            }
            if (row.odometer && start->odometer) {
                driven += way;
                count += abs(*row.odometer - *start->odometer).si;
                if (count >= least_count) {
                    ratios.odometer.push_back(driven / std::max(count, least));
                    driven = count = 0;
                }
            }
        }
        start = &row;
        start_point = point;
        speed_sum = speeds = 0;
    }
    return ratios;
}

struct Measured {
    std::string_view what;
    std::span<const Unit> units;
    /// By how much the positions may differ from a unit that they are to single out.
    double tolerance;
};

/// The size of the unit, or nothing if the column is not to be used.
std::optional<double> unit_size(const std::optional<Unit>& stated, const std::vector<double>& ratios,
                                const Measured& column, const Options& options, Recording& recording) {
    constexpr double stated_tolerance = 0.2;
    const bool can_tell = ratios.size() >= least_stretches;
    const double ratio = can_tell ? median(ratios) : 0;
    const auto fitting = std::ranges::find_if(
        column.units, [&](const Unit& unit) { return std::fabs(unit.si / ratio - 1) <= column.tolerance; });
    const bool found = can_tell && fitting != column.units.end();
    const std::string unit_key = fmt::format("{}_unit", column.what);
    if (stated && can_tell && std::fabs(stated->si / ratio - 1) > stated_tolerance) {
        recording.notes.push_back(
            fmt::format("The {} is not used: in {} it gives {:.3g} times the way between the fixes{}.",
                        column.what, stated->name, stated->si / ratio < 1e-6 ? 0 : stated->si / ratio,
                        found ? fmt::format(", and would agree in {} (see {}, and check the times)",
                                            fitting->name, options.name(unit_key))
                              : ""));
        return std::nullopt;
    }
    if (stated) {
        return stated->si;
    }
    if (!found) {
        refuse(
            recording.file, 0,
            fmt::format("the {} has no unit, and {}; settle it with {} or the like, or leave it out with {}",
                        column.what,
                        can_tell ? "agrees with the positions in none of the usual ones"
                                 : "the vehicle moves too little for the positions to show it",
                        options.name(unit_key, column.units.front().name),
                        options.name(fmt::format("{}_column", column.what), "none")));
    }
    recording.notes.push_back(
        fmt::format("The {} has no unit. It was taken as {}, in which alone it agrees "
                    "with the positions.",
                    column.what, fitting->name));
    return fitting->si;
}

template <class Value>
bool has_any(const std::vector<Row>& rows, std::optional<Value> Row::*member) {
    return std::ranges::any_of(rows, [&](const Row& row) { return (row.*member).has_value(); });
}

template <class Value>
void convert(std::vector<Row>& rows, std::optional<Value> Row::*member, std::optional<double> size) {
    for (Row& row : rows) {
        std::optional<Value>& value = row.*member;
        value = value && size ? std::optional{*value * *size} : std::nullopt;
    }
}

}  // namespace

void settle_units(Draft& draft, const Options& options) {
    Recording& recording = draft.recording;
    std::vector<Row>& rows = recording.rows;
    for (Row& row : rows) {
        // Receivers write -1 for a speed that they do not know.
        if (options.speed_column == "none" || row.speed < 0_mps) {
            row.speed.reset();
        }
    }
    const Ratios ratios = ratios_of(rows);
    if (has_any(rows, &Row::speed)) {
        // A knot is only 15 % more than a mile an hour.
        const Measured speed{"speed", speed_units(), 0.06};
        convert(rows, &Row::speed, unit_size(draft.speed_unit, ratios.speed, speed, options, recording));
    }
    if (has_any(rows, &Row::odometer)) {
        const Measured odometer{"odometer", length_units(), 0.15};
        convert(rows, &Row::odometer,
                unit_size(draft.odometer_unit, ratios.odometer, odometer, options, recording));
    }
}

}  // namespace headway::recording
