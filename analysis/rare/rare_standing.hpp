#pragma once

#include "analysis/questions/stopping.hpp"
#include "analysis/rare/verdict.hpp"

namespace headway {

/// Where a question about one hazard stands. No rule is valid at every count for weighted paths, so this one
/// asks for more than it states, and the calibration shows how often it errs.
Standing standing_of(const Question& question, const RareVerdict& verdict, double train_hours);
/// The same, but where the verdict is in doubt, an answer of the plain runs stands.
Standing standing_of(const Question& question, const RareVerdict& verdict, double train_hours,
                     const Standing& by_plain_runs);

/// Of a question about several hazards, from that of each.
Standing joint_standing(const std::vector<Standing>& standings);

}  // namespace headway
