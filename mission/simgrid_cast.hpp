#pragma once

#include "mission/railway.hpp"

namespace headway {

/// Plays a mission that has not started to its end, each actor on its own SimGrid host. `traffic` is the
/// railway's, where its cells share their capacity.
void play_on_simgrid(Railway& railway, CellTraffic* traffic = nullptr);

}  // namespace headway
