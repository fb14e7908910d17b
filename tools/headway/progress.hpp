#pragma once

#include <optional>
#include <string_view>
#include <vector>

#include "analysis/work/ledger.hpp"
#include "analysis/work/stopwatch.hpp"

namespace headway::cli {

/// Shows on standard error how far an order has got: in place on a terminal, and else as a line now and then.
class ProgressMeter {
public:
    void begin_order() { order_ = {}; }
    void show(const std::vector<Ledger>& ledgers, std::optional<Seconds> budget_left);
    /// Before anything else is printed.
    void clear();

private:
    Stopwatch command_;
    Stopwatch order_;
    Seconds next_line_;
    bool line_is_open_ = false;
};

}  // namespace headway::cli
