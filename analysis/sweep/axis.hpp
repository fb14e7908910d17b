#pragma once

#include <cstddef>
#include <string>
#include <string_view>
#include <vector>

namespace headway {

inline constexpr std::size_t most_points = 1000;

/// A parameter or a dotted key, and the values to try.
struct Axis {
    std::string name;
    std::vector<std::string> values;  ///< As `--set` takes them.
    /// The same as numbers of `unit`, if all are numbers with one unit or none. Otherwise it is empty.
    std::vector<double> numbers;
    std::string unit;
};

/// From `NAME=ITEM,ITEM...`. An item is a value, or a range `FROM..TO:STEP` or `FROM..TO:xFACTOR`.
/// Throws `config::ValueError`.
Axis parse_axis(std::string_view text);

/// For each point, the place of its value on each axis. The last axis changes fastest.
/// Throws `config::ValueError` for more than `most_points`.
std::vector<std::vector<std::size_t>> grid_of(const std::vector<Axis>& axes);

}  // namespace headway
