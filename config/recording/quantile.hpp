#pragma once

#include <algorithm>
#include <cstddef>
#include <vector>

namespace headway::recording {

/// Linear between the two nearest values, of which there must be one or more.
inline double quantile(std::vector<double> values, double share) {
    const double place = share * static_cast<double>(values.size() - 1);
    const auto below = values.begin() + static_cast<std::ptrdiff_t>(place);
    std::nth_element(values.begin(), below, values.end());
    const double above = below + 1 == values.end() ? *below : *std::min_element(below + 1, values.end());
    return *below + (above - *below) * (place - static_cast<double>(below - values.begin()));
}

inline double median(std::vector<double> values) {
    return quantile(std::move(values), 0.5);
}

}  // namespace headway::recording
