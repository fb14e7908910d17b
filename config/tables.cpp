#include "config/tables.hpp"

#include <cmath>

#include "config/presets.hpp"

namespace headway::config {
namespace {

/// Reads the forms of distribution for one key.
class DistributionReader {
public:
    DistributionReader(Reading& reading, Measure measure, Range range)
        : sound_(reading), measure_(measure), range_(range) {}

    [[nodiscard]] Distribution uniform(const Field& field) const {
        const std::vector<Field> ends = field.row(2, "[min, max]");
        return ends.empty() ? distribution::Uniform{} : between(ends[0], ends[1]);
    }

    [[nodiscard]] Distribution normal(const Field& field) const {
        const Section keys(field, {"mean", "deviation", "min", "max"});
        distribution::Normal result{value(keys.required("mean")),
                                    keys.required("deviation").number(measure_).value_or(0), lowest(keys)};
        result.max = keys["max"].number(measure_, range_).value_or(result.max);
        if (sound_ && share_within_bounds(result) < 0.05) {
            field.refuse("less than 5 % of the probability lies between 'min' and 'max'; widen them");
        }
        return result;
    }

    [[nodiscard]] Distribution exponential(const Field& field) const {
        const Node map = long_form(field.node(), "mean");
        const Section keys(field.with(map), {"mean", "min"});
        const distribution::Exponential result{value(keys.required("mean")), lowest(keys)};
        if (sound_ && result.mean <= result.min) {
            keys["mean"].refuse("the mean must be above the minimum of " +
                                measure_text(result.min, measure_));
        }
        return result;
    }

    [[nodiscard]] Distribution lognormal(const Field& field) const {
        const Section keys(field, {"median", "deviation_of_log"});
        return distribution::LogNormal{
            keys.required("median").number(measure_, above_zero).value_or(0),
            keys.required("deviation_of_log").number(Measure::bare, {0, 3}).value_or(0)};
    }

    [[nodiscard]] Distribution bands(const Field& field) const {
        distribution::Bands result;
        double sum = 0;
        for (const Field& row : field.items("rows of [share, min, max]")) {
            if (const std::vector<Field> cells = row.row(3, "a row as [share, min, max]"); !cells.empty()) {
                const double share = cells[0].as<double>(zero_to_one).value_or(0);
                const distribution::Uniform band = between(cells[1], cells[2]);
                result.bands.push_back({share, band.min, band.max});
                sum += share;
            }
        }
        if (sound_ && std::fabs(sum - 1) > 1e-9) {
            field.refuse("the shares add up to " + number_text(100 * sum, 10) + " %; make that 100 %");
        }
        return result;
    }

    [[nodiscard]] Distribution one_of(const Field& field) const {
        const std::vector<Field> items = field.items("a list of values");
        if (sound_ && items.empty()) {
            field.refuse("the list is empty; write the values that are equally likely");
        }
        distribution::Bands result;
        for (const Field& item : items) {
            const double one = value(item);
            result.bands.push_back({1 / static_cast<double>(items.size()), one, one});
        }
        return result;
    }

private:
    [[nodiscard]] double value(const Field& field) const {
        return field.number(measure_, range_).value_or(0);
    }

    [[nodiscard]] double lowest(const Section& keys) const {
        return value(range_.low_excluded ? keys.required("min") : keys["min"]);
    }

    [[nodiscard]] distribution::Uniform between(const Field& low, const Field& high) const {
        const Soundness sound(low.reading());
        const distribution::Uniform result{value(low), value(high)};
        if (sound && result.max < result.min) {
            high.refuse(quote(high.node().text) + " is below " + quote(low.node().text) +
                        "; the lower comes first");
        }
        return result;
    }

    /// It only decides whether the input is refused, so the C library's erf will do.
    static double share_within_bounds(const distribution::Normal& normal) {
        if (normal.deviation == 0) {
            return normal.min <= normal.mean && normal.mean <= normal.max ? 1 : 0;
        }
        const auto below = [&](double x) {
            return std::erf((x - normal.mean) / normal.deviation / std::sqrt(2.0));
        };
        return (below(normal.max) - below(normal.min)) / 2;
    }

    Soundness sound_;
    Measure measure_;
    Range range_;
};

}  // namespace

void read_distribution(const Field& field, Distribution& target, Measure measure, Range range) {
    if (field.is_list()) {
        field.refuse(
            "a list does not fit here; write one value, or a distribution such as {uniform: [min, max]}");
        return;
    }
    if (!field.is_map()) {
        if (const std::optional<double> value = field.number(measure, range)) {
            target = distribution::Fixed{*value};
        }
        return;
    }
    const Names forms{"uniform", "normal", "exponential", "lognormal", "bands", "one_of"};
    const Soundness sound(field.reading());
    const Section keys(field, forms);
    if (sound && field.node().children.size() != 1) {
        field.refuse("a distribution has exactly one of the keys " + listed(forms));
        return;
    }
    const DistributionReader reader(field.reading(), measure, range);
    if (keys["uniform"]) {
        target = reader.uniform(keys["uniform"]);
    } else if (keys["normal"]) {
        target = reader.normal(keys["normal"]);
    } else if (keys["exponential"]) {
        target = reader.exponential(keys["exponential"]);
    } else if (keys["lognormal"]) {
        target = reader.lognormal(keys["lognormal"]);
    } else if (keys["bands"]) {
        target = reader.bands(keys["bands"]);
    } else if (keys["one_of"]) {
        target = reader.one_of(keys["one_of"]);
    }
    if (keys["normal"] || keys["exponential"] || keys["lognormal"]) {
        field.refuse_to_explore("this distribution",
                                "one value, {one_of: [a, b, c]}, or {uniform: [min, max]} for its two ends");
    }
}

}  // namespace headway::config
