#pragma once

#include "mission/railway.hpp"

namespace headway {

/// Plays a mission that has not started to its end, each actor on its own SimGrid host.
void play_on_simgrid(Railway& railway);

}  // namespace headway
