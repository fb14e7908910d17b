#pragma once

#include <cstdint>
#include <functional>
#include <string>
#include <string_view>
#include <vector>

#include "sim/core/ids.hpp"
#include "sim/core/time.hpp"

namespace headway {

class LogReader;
namespace hwlog {
class Header;
}

enum class TableFormat : std::uint8_t { csv, json_lines };

/// An empty list stands for all. Both times are included.
struct Selection {
    std::vector<std::string> kinds;
    std::vector<TrainId> trains;
    Time from = Time{} - Time::never();
    Time to = Time::never();
};

std::vector<std::string> row_kinds();
/// Those that this log can hold.
std::vector<std::string> row_kinds(const hwlog::Header& header);

/// Streams the selected rows of the rest of the log to `write`, and counts them.
std::uint64_t export_rows(LogReader& log, const Selection& selection, TableFormat format,
                          const std::function<void(std::string_view)>& write);

}  // namespace headway
