#pragma once

#include <string>

#include "config/text/field.hpp"
#include "sim/core/distribution.hpp"
#include "sim/core/steps.hpp"

namespace headway::config {

/// One value, or rows of `[from, value]`. `read_from` and `read_value` turn a field into an optional.
template <class Axis, class Value, class ReadFrom, class ReadValue>
void read_table(const Field& field, Steps<Axis, Value>& target, ReadFrom read_from, ReadValue read_value) {
    if (!field.is_list()) {
        if (const std::optional<Value> value = read_value(field)) {
            target = Steps<Axis, Value>(*value);
        }
        return;
    }
    const Soundness sound(field.reading());
    const std::vector<Field> rows = field.items();
    if (rows.empty()) {
        field.refuse("the table is empty; write one value, or rows of [from, value]");
    }
    if (rows.size() == 2 && rows.front().is_scalar()) {
        field.refuse("each row has brackets of its own, as in [[from, value], [from, value]]");
        return;
    }
    Steps<Axis, Value> table;
    Axis last = -Axis::infinite();
    for (const Field& row : rows) {
        const std::vector<Field> cells = row.row(2, "a row as [from, value]");
        if (cells.empty()) {
            continue;
        }
        const bool first = &row == &rows.front();
        const std::optional<Axis> from = read_from(cells[0]);
        const std::optional<Value> value = read_value(cells[1]);
        if (from && first && *from != Axis{}) {
            cells[0].refuse(
                "the first row starts at " + quote(cells[0].node().text) +
                ", and nothing says what holds before; start it at zero, or at the begin of the track");
        } else if (from && *from <= last) {
            cells[0].refuse(quote(cells[0].node().text) +
                            " is not above the row before; rows are in rising order");
        } else if (from && value) {
            table.assign_from(first ? -Axis::infinite() : *from, *value);
        }
        last = from.value_or(last);
    }
    if (sound) {
        target = table;
    }
}

/// A table over speed or length.
template <class Axis, class Value>
void read_table(const Field& field, Steps<Axis, Value>& target, Range range) {
    read_table(
        field, target, [](const Field& from) { return from.as<Axis>(); },
        [&](const Field& value) { return value.as<Value>(range); });
}

/// No draw lies below `range`.
void read_distribution(const Field& field, Distribution& target, Measure measure = Measure::time,
                       Range range = {});

}  // namespace headway::config
