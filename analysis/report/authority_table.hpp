#pragma once

#include <cstdint>
#include <limits>
#include <vector>

#include "analysis/report/table.hpp"
#include "mission/log/log.pb.h"

namespace headway::report {

/// The authorities that one unit accepted. A belief holds only their ends, so each gets its area from the
/// message that brought those.
class AuthorityTable {
public:
    void receive(const etcs::Downlink& message);
    void add(double time, const hwlog::Belief& belief);
    [[nodiscard]] const Table& table() const { return table_; }

private:
    struct Area {
        bool exists = false;
        etcs::Mode mode = etcs::MODE_FULL_SUPERVISION;
        double from_m = 0;
        double to_m = 0;

        friend bool operator==(const Area&, const Area&) = default;
    };
    struct Held {
        bool exists = false;
        double end_m = 0;
        double supervised_location_m = 0;
        Area area;

        friend bool operator==(const Held&, const Held&) = default;
    };

    Table table_{{"time", millionths}, {"eoa", thousandths},      {"svl", thousandths},
                 {"areaMode"},         {"areaFrom", thousandths}, {"areaTo", thousandths}};
    Held held_;
    std::vector<Held> offered_;  ///< Since the last cycle.
    std::int64_t newest_stamp_us_ = std::numeric_limits<std::int64_t>::min();
};

}  // namespace headway::report
