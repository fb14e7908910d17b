#include "mission/entry_queues.hpp"

#include <algorithm>
#include <map>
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
        // An unfitted train gives way to all that are about to ask, so none may wait for it.
        if (train.spec->is_fitted && train.spec->timetable.enter.value_or(Time::never()) < Time::never()) {
            entering.push_back(&train);
        }
    }
    std::ranges::stable_sort(entering, {}, [](const TrainPlan* train) {
        return std::tie(train->spec->timetable.enter, train->spec->timetable.departure);
    });
    // By patch: the places in `entering` of the trains that have come in there so far.
    std::map<std::size_t, std::vector<std::size_t>> came_in;
    for (std::size_t turn = 0; turn < entering.size(); ++turn) {
        TrainPlan& train = *entering[turn];
        const Extent place = starting_place(*train.spec);
        const auto is_in_the_way = [&](std::size_t earlier) {
            const TrainPlan& other = *entering[earlier];
            const auto& crossings = plan.layout.crossings(train.id, other.id);
            return earlier < turn && separation(crossings, place, starting_place(*other.spec)).gap < 0_m;
        };
        std::optional<std::size_t> latest;
        plan.layout.patches().under(*train.route, place, [&](std::size_t patch) {
            std::vector<std::size_t>& there = came_in[patch];
            if (const auto before = std::find_if(there.rbegin(), there.rend(), is_in_the_way);
                before != there.rend()) {
                latest = std::max(latest.value_or(0), *before);
            }
            there.push_back(turn);
        });
        if (latest) {
            train.enters_after = entering[*latest]->id;
        }
    }
}

}  // namespace headway
