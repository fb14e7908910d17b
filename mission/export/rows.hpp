#pragma once

#include <cstdint>
#include <functional>
#include <initializer_list>
#include <optional>
#include <vector>

#include "mission/export/table.hpp"
#include "mission/log/log.pb.h"

namespace headway {

/// In the order of `all_row_kinds`.
enum class Row : std::uint8_t {
    state,
    readings,
    gnss,
    balise,
    limits,
    decision,
    radio,
    view,
    order,
    border,
    deed,
    lap,
    lock,
    point,
    section,
    fault,
    hazard,
    journey,
    delay,
    timing,
    margin,
    sample,
};

const std::vector<RowKind>& all_row_kinds();

/// Takes the rows that records are flattened into.
class RowSink {
public:
    RowSink() = default;
    RowSink(const RowSink&) = delete;
    RowSink& operator=(const RowSink&) = delete;
    RowSink(RowSink&&) = delete;
    RowSink& operator=(RowSink&&) = delete;
    virtual ~RowSink() = default;

    [[nodiscard]] virtual bool wants(Row kind, Time time, std::optional<std::uint32_t> train) const = 0;
    /// Only what it wants.
    virtual void add(Row kind, Time time, std::optional<std::uint32_t> train,
                     std::span<const Cell> cells) = 0;
    /// The log's hazard with this number, from 0, as the result has it. Null if the log does not tell.
    virtual const hwlog::Hazard* final_state(int hazard) = 0;
};

/// Turns the records of one log, in order, into rows with names in the place of numbers.
class Flattener {
public:
    Flattener(const hwlog::Header& header, RowSink& sink)
        : layout_(header.simulation().layout()), sink_(sink) {}

    void take(const hwlog::Record& record);

private:
    [[nodiscard]] bool wants(Row kind) const { return sink_.wants(kind, time_, train_); }
    void add(Row kind, std::initializer_list<Cell> cells) { sink_.add(kind, time_, train_, cells); }
    [[nodiscard]] Cell train_name(std::uint32_t train) const;
    [[nodiscard]] Cell point_name(std::uint32_t point) const;

    void take(const hwlog::Cycle& cycle);
    void take(const hwlog::Readings& readings);
    void take(const hwlog::Radio& radio);
    void take(const hwlog::RbcTurn& turn);
    void take(const hwlog::RbcTurn::View& view);
    void take(const hwlog::DispatcherOrder& order);
    void take(const hwlog::BorderCall& call, const std::string& step);
    void take(const hwlog::Hazard& hazard);
    void take(const hwlog::Result& result);
    void take(const hwlog::Delay& delay);
    void take(const hwlog::FieldSample& sample);

    const hwlog::Layout& layout_;
    RowSink& sink_;
    Time time_;
    std::optional<std::uint32_t> train_;
    int hazards_ = 0;
};

}  // namespace headway
