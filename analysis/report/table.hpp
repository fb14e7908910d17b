#pragma once

#include <cstdint>
#include <initializer_list>
#include <limits>
#include <string>
#include <string_view>
#include <vector>

namespace headway::report {

inline constexpr double absent = std::numeric_limits<double>::quiet_NaN();

/// Values are rounded to a whole number of steps.
struct Column {
    std::string_view name;
    std::uint32_t steps_per_unit = 1;
};

inline constexpr std::uint32_t thousandths = 1'000;
inline constexpr std::uint32_t millionths = 1'000'000;

template <class Number>
double value_if(bool present, Number value) {
    return present ? static_cast<double>(value) : absent;
}

inline double in_seconds(std::int64_t microseconds) {
    return static_cast<double>(microseconds) / millionths;
}

/// Rows of numbers, packed so that they compress well. `page/data.js` unpacks them.
///
/// A table is its name, its counts of rows and of columns, and then each column: name, steps per unit and
/// values. Numbers are varints. A name, and a column's values, follow their size in bytes. A value is 0 if
/// absent, 1 and 2 for plus and minus infinity, or else 3 plus the zigzag code of its difference from the
/// last finite one.
class Table {
public:
    Table(std::initializer_list<Column> columns);

    /// One value for each column.
    void add(std::initializer_list<double> row);
    void append_to(std::string& bytes, std::string_view name) const;

private:
    struct Packed {
        Column column;
        std::int64_t last = 0;
        std::string bytes;

        void add(double value);
    };

    std::vector<Packed> columns_;
    std::uint64_t rows_ = 0;
};

}  // namespace headway::report
