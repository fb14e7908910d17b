#pragma once

#include <vector>

#include "analysis/rare/census.hpp"
#include "analysis/rare/climb.hpp"

namespace headway {

/// Those to try: one for each kind of draw, which gives a mission about one spike.
std::vector<Bias> biases_of(const Census& census, const Climb& unbiased);

struct Screening {
    std::vector<Bias> pressing;  ///< Those that deserve a strand, the most pressing first.
    double neglected = 0;        ///< What the others may give, which splitting alone would seldom see.
};

/// `trials` are unsplit runs under each bias, and `unbiased` is how far splitting got with none.
Screening screening_of(const std::vector<Bias>& biases, const std::vector<StrandTally>& trials,
                       const Climb& unbiased);

}  // namespace headway
