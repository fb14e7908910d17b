#pragma once

#include "config/text/field.hpp"

namespace headway::config {

// The railtoolkit formats of version 2022.05, read as TrainRuns.jl reads them. Each function translates one
// entry of the file that `file` names into the keys of a scenario, or gives a faulty node. `id` may be
// absent.

/// The keys of a track.
Node read_railtoolkit_path(const Field& file, const Field& id);

/// The keys of a train type.
Node read_railtoolkit_train(const Field& file, const Field& id);

}  // namespace headway::config
