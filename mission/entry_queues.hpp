#pragma once

namespace headway {

struct Plan;

/// Trains that come in at one place do so in the order of the timetable, whichever the RBC hears first.
void form_entry_queues(Plan& plan);

}  // namespace headway
