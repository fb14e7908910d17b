#include "mission/entry_queues.hpp"

#include <algorithm>
#include <tuple>

#include "mission/plan.hpp"

namespace headway {
namespace {

Extent starting_place(const TrainSpec& train) {
    return {train.timetable.start - train.vehicle.length, train.timetable.start};
}

}  // namespace

void form_entry_queues(Plan& plan) {
    std::vector<TrainPlan*> entering;
    for (TrainPlan& train : plan.trains) {
        if (train.spec->timetable.enter) {
            entering.push_back(&train);
        }
    }
    std::ranges::stable_sort(entering, {}, [](const TrainPlan* train) {
        return std::tie(train->spec->timetable.enter, train->spec->timetable.departure);
    });
    for (auto train = entering.rbegin(); train != entering.rend(); ++train) {
        const auto before = std::find_if(train + 1, entering.rend(), [&](const TrainPlan* other) {
            return separation(plan.layout.crossings((*train)->id, other->id), starting_place(*(*train)->spec),
                              starting_place(*other->spec))
                       .gap < 0_m;
        });
        if (before != entering.rend()) {
            (*train)->enters_after = (*before)->id;
        }
    }
}

}  // namespace headway
