#pragma once

#include <deque>

#include "analysis/report/table.hpp"
#include "mission/log/log.pb.h"

namespace headway::report {

/// One train's messages in the order of sending, each joined with its fate.
class RadioTable {
public:
    RadioTable();

    void add(std::int64_t time_us, const hwlog::Radio& radio);
    /// Messages that are still under way keep the fate `SENT`.
    const Table& finish();

private:
    struct Message {
        hwlog::Radio radio;
        double settled = absent;
    };

    void write_oldest();

    std::deque<Message> under_way_;
    Table table_;
};

}  // namespace headway::report
