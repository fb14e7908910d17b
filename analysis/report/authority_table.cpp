#include "analysis/report/authority_table.hpp"

#include "mission/export/granted.hpp"

namespace headway::report {
namespace {

/// In these the unit has dropped its area.
bool ends_area(etcs::Mode mode) {
    return mode == etcs::MODE_STAFF_RESPONSIBLE || mode == etcs::MODE_SHUNTING ||
           mode == etcs::MODE_ISOLATION || mode == etcs::MODE_TRIP;
}

}  // namespace

void AuthorityTable::receive(const etcs::Downlink& message) {
    // As the unit does, it takes no message that was overtaken.
    if (message.stamp_us() <= newest_stamp_us_) {
        return;
    }
    newest_stamp_us_ = message.stamp_us();
    if (const std::optional<Granted> granted = granted_in(message)) {
        const etcs::ModeArea* area = granted->area;
        offered_.push_back(
            {true, granted->end_m, granted->supervised_location_m,
             area != nullptr ? Area{true, area->mode(), area->from_m(), area->to_m()} : Area{}});
    }
}

void AuthorityTable::add(double time, const hwlog::Belief& belief) {
    // A conditional stop moves the ends, and leaves the area.
    Held now{belief.has_end_of_authority_m(), belief.end_of_authority_m(), belief.supervised_location_m(),
             held_.area};
    for (const Held& offer : offered_) {
        if (offer.end_m == now.end_m && offer.supervised_location_m == now.supervised_location_m) {
            now.area = offer.area;
        }
    }
    offered_.clear();
    if (!now.exists || ends_area(belief.mode()) || belief.min_safe_front_m() > now.area.to_m) {
        now.area = {};
    }
    if (now != held_) {
        held_ = now;
        const Area& area = now.area;
        table_.add({time, value_if(now.exists, now.end_m), value_if(now.exists, now.supervised_location_m),
                    value_if(area.exists, area.mode), value_if(area.exists, area.from_m),
                    value_if(area.exists, area.to_m)});
    }
}

}  // namespace headway::report
