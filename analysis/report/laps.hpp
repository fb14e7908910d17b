#pragma once

#include <cstdint>
#include <vector>

#include "mission/log/reader.hpp"

namespace headway::report {

/// On the page a train only advances, so each further lap is a train of its own, after those of the log.
class LapSplitter {
public:
    /// Where trains come again, it reads the log's file once for itself.
    explicit LapSplitter(const LogReader& log);

    /// With the laps among its trains.
    [[nodiscard]] const hwlog::Simulation& simulation() const { return simulation_; }
    /// By train of the page: the log's train that it is a lap of.
    [[nodiscard]] const std::vector<std::uint32_t>& origins() const { return origins_; }
    /// For each record in order. The answer is good until the next call.
    const hwlog::Record& split(const hwlog::Record& record);

private:
    hwlog::Simulation simulation_;
    std::vector<std::uint32_t> origins_;
    std::vector<std::uint32_t> current_;  ///< By train of the log.
    std::uint32_t next_ = 0;
    std::vector<std::vector<std::uint32_t>> hazard_trains_;  ///< Of each hazard so far.
    hwlog::Record record_;
};

}  // namespace headway::report
