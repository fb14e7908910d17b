#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>

#include "mission/log/comparer.hpp"
#include "tools/headway/arguments.hpp"

namespace headway::cli {

/// How a replay compares with its log.
struct Agreement {
    std::string log_version;
    std::uint64_t records = 0;
    std::uint64_t differing = 0;
    std::optional<Divergence> divergence;
    std::optional<std::string> cut_short;
    bool is_abandoned = false;  ///< The replay was interrupted before the log's end.

    /// `subject` is what agrees, such as "The replay".
    [[nodiscard]] std::string verdict(std::string_view subject) const;
    [[nodiscard]] Exit exit() const { return divergence ? Exit::check_failed : Exit::done; }
};

/// Once the log has been read to its end. Warns if it is cut short.
Agreement agreement_of(const LogReader& log, const Comparison& comparison);

}  // namespace headway::cli
