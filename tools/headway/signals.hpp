#pragma once

namespace headway::cli {

/// From now on, the first SIGINT or SIGTERM only asks to stop, and a later one ends the process.
void catch_stop_signals();
bool stop_was_asked();

}  // namespace headway::cli
