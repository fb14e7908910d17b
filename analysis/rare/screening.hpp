#pragma once

#include <vector>

#include "analysis/rare/census.hpp"
#include "analysis/rare/climb.hpp"

namespace headway {

/// Those to try: one for each kind of draw, which gives a mission about one spike.
std::vector<Bias> biases_of(const Census& census, const Climb& unbiased);

/// The biases that deserve a strand, the most pressing first. `trials` are unsplit runs under each, and
/// `unbiased` is how far splitting got with none.
std::vector<Bias> pressing_biases(const std::vector<Bias>& biases, const std::vector<StrandTally>& trials,
                                  const Climb& unbiased);

}  // namespace headway
