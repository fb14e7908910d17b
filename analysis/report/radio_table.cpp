#include "analysis/report/radio_table.hpp"

#include <algorithm>

#include "comms/codec.hpp"
#include "mission/export/granted.hpp"

namespace headway::report {
namespace {

std::int64_t stamp_us(const hwlog::Radio& radio) {
    return radio.has_uplink() ? radio.uplink().stamp_us() : radio.downlink().stamp_us();
}

int nid_message(const hwlog::Radio& radio) {
    return radio.has_uplink() ? static_cast<int>(radio.uplink().body_case())
                              : static_cast<int>(radio.downlink().body_case());
}

}  // namespace

RadioTable::RadioTable()
    : table_{{"time", millionths},
             {"delay", millionths},
             {"fate"},
             {"uplink"},
             {"nid"},
             {"front", thousandths},
             {"speed", thousandths},
             {"eoa", thousandths},
             {"svl", thousandths}} {}

void RadioTable::add(std::int64_t time_us, const hwlog::Radio& radio) {
    auto message = under_way_.end();
    if (radio.fate() != hwlog::Radio::SENT) {
        message = std::ranges::find_if(under_way_, [&](const Message& each) {
            return each.radio.fate() == hwlog::Radio::SENT && stamp_us(each.radio) == stamp_us(radio) &&
                   nid_message(each.radio) == nid_message(radio);
        });
    }
    if (message == under_way_.end()) {
        const auto later = std::ranges::upper_bound(under_way_, stamp_us(radio), {},
                                                    [](const Message& each) { return stamp_us(each.radio); });
        message = under_way_.insert(later, {radio});
    }
    message->radio.set_fate(radio.fate());
    if (radio.fate() != hwlog::Radio::SENT) {
        message->settled = in_seconds(time_us);
    }
    while (!under_way_.empty() && under_way_.front().radio.fate() != hwlog::Radio::SENT) {
        write_oldest();
    }
}

const Table& RadioTable::finish() {
    while (!under_way_.empty()) {
        write_oldest();
    }
    return table_;
}

void RadioTable::write_oldest() {
    const auto& [radio, settled] = under_way_.front();
    const etcs::Position* position = position_in(radio.uplink());
    const std::optional<Granted> granted = granted_in(radio.downlink());
    const double sent = in_seconds(stamp_us(radio));
    table_.add({sent, settled - sent, static_cast<double>(radio.fate()), radio.has_uplink() ? 1.0 : 0.0,
                static_cast<double>(nid_message(radio)), position != nullptr ? position->front_m() : absent,
                position != nullptr ? position->speed_mps() : absent, granted ? granted->end_m : absent,
                granted ? granted->supervised_location_m : absent});
    under_way_.pop_front();
}

}  // namespace headway::report
