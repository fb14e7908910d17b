#pragma once

#include <cstdint>
#include <map>
#include <optional>
#include <string>
#include <vector>

#include "analysis/report/authority_table.hpp"
#include "analysis/report/radio_table.hpp"
#include "analysis/report/thinner.hpp"
#include "mission/log/log.pb.h"

namespace headway::report {

/// What the page says of a mission in words.
struct MissionSummary {
    /// Of the last record.
    std::int64_t end_us = 0;
    /// As they began, for a log that stops before its result.
    std::vector<hwlog::Hazard> onsets;
    std::optional<hwlog::Result> result;
    /// The records that hold one.
    std::vector<hwlog::Record> deeds;
    std::uint64_t cycles = 0;
    std::uint64_t cycles_kept = 0;
    double tolerance_m = 0;
};

/// Sorts the records of a mission into the tables that the page draws. Only cycles are thinned.
class MissionTables {
public:
    explicit MissionTables(const hwlog::Simulation& simulation);

    void add(const hwlog::Record& record);
    /// The packed tables. Those of a train are named as `motion/0`.
    std::string finish();
    [[nodiscard]] const MissionSummary& summary() const { return summary_; }

private:
    struct Train {
        AuthorityTable authority;
        Table contact{{"time", millionths}, {"deadline", millionths}};
        Table limits{{"time", millionths}, {"ceiling", 100},   {"permitted", 100}, {"warning", 100},
                     {"service", 100},     {"emergency", 100}, {"release", 100}};
        Table decisions{
            {"time", millionths}, {"action"}, {"cause"}, {"front", thousandths}, {"speed", thousandths}};
        Table views{{"time", millionths},
                    {"age", millionths},
                    {"rear", thousandths},
                    {"front", thousandths},
                    {"eoa", thousandths},
                    {"svl", thousandths},
                    {"heldBy"},
                    {"sightFrom", thousandths},
                    {"sightTo", thousandths},
                    {"permitted", thousandths}};
        Table balises{{"time", millionths}, {"location", thousandths}};
        Table fixes{{"time", millionths}};
        Table keys{{"time", millionths}, {"key"}};
        Table parting{{"time", millionths}, {"length", thousandths}};
        bool has_parted = false;
        RadioTable radio;
        hwlog::Belief last_belief;
        std::optional<Sample> last_sample;
    };

    void add_cycle(std::int64_t time_us, std::uint32_t train, const hwlog::Cycle& cycle);
    /// No cycle of the log shows that the train is gone.
    void take_off(std::int64_t time_us, std::uint32_t train);
    void add_views(double time, const hwlog::RbcTurn& turn);
    void add_hazard(const hwlog::Hazard& hazard);

    std::int64_t cycle_us_;
    std::vector<Train> trains_;
    Table locks_{{"time", millionths}, {"point"}, {"train"}, {"step"}};
    Table moves_{{"time", millionths}, {"point"}, {"lie"}, {"locked"}};
    Table occupancy_{{"time", millionths}, {"section"}, {"occupied"}};
    Table faults_{{"time", millionths}, {"fault"}, {"health"}};
    Table orders_{{"time", millionths}, {"kind"},        {"train"}, {"from", thousandths},
                  {"to", thousandths},  {"restriction"}, {"lifted"}};
    Thinner thinner_;
    std::size_t taken_off_ = 0;  ///< Samples that are no cycles of the log.
    std::map<std::string, std::size_t> events_by_name_;
    std::map<std::uint32_t, std::int64_t> newest_report_;  ///< By section.
    MissionSummary summary_;
};

}  // namespace headway::report
