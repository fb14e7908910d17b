#pragma once

#include <limits>

namespace headway::fit {

/// An estimate in SI units, with its 95 % interval. What the data do not bound runs from 0 or to infinity.
struct Fitted {
    double estimate = std::numeric_limits<double>::quiet_NaN();  ///< Not a number where there is none.
    double low = 0;
    double high = std::numeric_limits<double>::infinity();
};

}  // namespace headway::fit
