#pragma once

#include "config/network.hpp"
#include "config/scenario.hpp"

namespace headway::config {

/// The key `handover`. Faults may name its RBCs.
void read_handover(const Field& field, const Layout& layout, Scenario& scenario);
/// The keys `dispatcher`, `orders` and `errors`, for trains that are sound.
void read_people(const Section& top, const Layout& layout, Scenario& scenario);

/// One of `valid`, by its two letters.
std::optional<Mode> read_mode(const Field& field, const std::vector<Mode>& valid,
                              const std::string& other = "");
std::optional<TrainId> read_train_name(const Field& field, const std::vector<TrainSpec>& trains,
                                       const std::string& other = "");

// config/errors.cpp
void read_errors(const Field& field, Scenario& scenario);

}  // namespace headway::config
