#include "analysis/report/authority_table.hpp"

#include "mission/export/granted.hpp"

namespace headway::report {
namespace {

/// In these the unit has dropped its area.
bool ends_area(etcs::Mode mode) {
    return mode == etcs::MODE_STAFF_RESPONSIBLE || mode == etcs::MODE_SHUNTING ||
           mode == etcs::MODE_ISOLATION;
}

}  // namespace

void AuthorityTable::receive(const etcs::Downlink& message) {
    // As the unit does, it takes no message that was overtaken.
    if (message.stamp_us() <= newest_stamp_us_) {
        return;
    }
    newest_stamp_us_ = message.stamp_us();
    if (const std::optional<Granted> granted = granted_in(message)) {
        const bool has_area = granted->area != nullptr;
        const etcs::ModeArea& area = has_area ? *granted->area : etcs::ModeArea::default_instance();
        offered_.push_back({true, granted->end_m, granted->supervised_location_m, has_area, area.mode(),
                            area.from_m(), area.to_m()});
    }
}

void AuthorityTable::add(double time, const hwlog::Belief& belief) {
    // A conditional stop moves the ends, and leaves the area.
    Held now = belief.has_end_of_authority_m() && !ends_area(belief.mode()) ? held_ : Held{};
    now.exists = belief.has_end_of_authority_m();
    now.end_m = belief.end_of_authority_m();
    now.supervised_location_m = belief.supervised_location_m();
    for (const Held& offer : offered_) {
        if (now.exists && !ends_area(belief.mode()) && offer.end_m == now.end_m &&
            offer.supervised_location_m == now.supervised_location_m) {
            now = offer;
        }
    }
    offered_.clear();
    if (now != held_) {
        held_ = now;
        table_.add({time, value_if(now.exists, now.end_m), value_if(now.exists, now.supervised_location_m),
                    value_if(now.has_area, now.area_mode), value_if(now.has_area, now.area_from_m),
                    value_if(now.has_area, now.area_to_m)});
    }
}

}  // namespace headway::report
