#pragma once

#include <functional>
#include <vector>

namespace headway::fit {

struct Summit {
    std::vector<double> place;
    double height = 0;
};

/// A local maximum by the method of Nelder and Mead, which needs no gradient and minds no flat ridge.
/// The search begins with strides of `stride`, and ends when the heights agree within `tolerance`.
Summit climb(const std::function<double(const std::vector<double>&)>& height,
             const std::vector<double>& start, double stride, double tolerance);

}  // namespace headway::fit
