#include "mission/export/export.hpp"

#include <algorithm>

#include "config/problem.hpp"
#include "mission/export/rows.hpp"
#include "mission/log/reader.hpp"

namespace headway {
namespace {

/// They stand in the result, so finding them takes a pass of its own. None for a pipe, or a log without one.
std::vector<hwlog::Hazard> final_hazards(const std::string& path) {
    std::vector<hwlog::Hazard> hazards;
    if (!is_log(path)) {
        return hazards;
    }
    try {
        LogReader log(path);
        while (const hwlog::Record* record = log.next()) {
            for (const hwlog::Hazard& hazard : record->result().hazards()) {
                hazards.push_back(hazard);
            }
        }
    } catch (const InputError&) {
        // The pass that writes the rows reports the damage when it gets there.
    }
    return hazards;
}

class Exporter final : public RowSink {
public:
    Exporter(const LogReader& log, const Selection& selection, TableFormat format,
             const std::function<void(std::string_view)>& write)
        : log_(log), selection_(selection) {
        const std::vector<std::string> names =
            selection.kinds.empty() ? row_kinds(log.header()) : selection.kinds;
        for (const RowKind& kind : all_row_kinds()) {
            const bool chosen = std::ranges::count(names, kind.name) > 0;
            places_.push_back(chosen ? std::optional(kinds_.size()) : std::nullopt);
            if (chosen) {
                kinds_.push_back(kind);
            }
        }
        table_.emplace(kinds_, format, write);
    }

    [[nodiscard]] bool wants(Row kind, Time time, std::optional<std::uint32_t> train) const override {
        return places_[static_cast<std::size_t>(kind)] && time >= selection_.from && time <= selection_.to &&
               (selection_.trains.empty() ||
                (train && std::ranges::count(selection_.trains, TrainId{*train}) > 0));
    }

    void add(Row kind, Time time, std::optional<std::uint32_t> train, std::span<const Cell> cells) override {
        const auto& trains = log_.header().simulation().layout().trains();
        table_->add(places_[static_cast<std::size_t>(kind)].value(), time,
                    train ? Cell(trains.at(static_cast<int>(*train)).name()) : Cell(), cells);
        ++rows_;
    }

    const hwlog::Hazard* final_state(int hazard) override {
        if (!hazards_) {
            hazards_ = final_hazards(log_.path());
        }
        const auto index = static_cast<std::size_t>(hazard);
        return index < hazards_->size() ? &(*hazards_)[index] : nullptr;
    }

    std::uint64_t finish() {
        table_->flush();
        return rows_;
    }

private:
    const LogReader& log_;
    const Selection& selection_;
    std::vector<RowKind> kinds_;
    std::vector<std::optional<std::size_t>> places_;  ///< By `Row`, in `kinds_`.
    std::optional<TableWriter> table_;
    std::optional<std::vector<hwlog::Hazard>> hazards_;
    std::uint64_t rows_ = 0;
};

}  // namespace

std::vector<std::string> row_kinds() {
    std::vector<std::string> names;
    std::ranges::transform(all_row_kinds(), std::back_inserter(names), &RowKind::name);
    return names;
}

std::vector<std::string> row_kinds(const hwlog::Header& header) {
    const std::string& of_field = all_row_kinds()[static_cast<std::size_t>(Row::sample)].name;
    std::vector<std::string> names = row_kinds();
    std::erase_if(names, [&](const std::string& name) { return (name == of_field) != header.has_field(); });
    return names;
}

std::uint64_t export_rows(LogReader& log, const Selection& selection, TableFormat format,
                          const std::function<void(std::string_view)>& write) {
    Exporter exporter(log, selection, format, write);
    Flattener flattener(log.header(), exporter);
    while (const hwlog::Record* record = log.next()) {
        flattener.take(*record);
    }
    return exporter.finish();
}

}  // namespace headway
