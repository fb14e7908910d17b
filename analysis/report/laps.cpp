#include "analysis/report/laps.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <numeric>

namespace headway::report {
namespace {

bool begins_lap(const hwlog::Record& record) {
    return record.lap().step() == hwlog::Lap::COMES_AGAIN;
}

}  // namespace

LapSplitter::LapSplitter(const LogReader& log)
    : simulation_(log.header().simulation()),
      origins_(static_cast<std::size_t>(simulation_.layout().trains_size())),
      next_(static_cast<std::uint32_t>(origins_.size())) {
    std::iota(origins_.begin(), origins_.end(), 0);
    current_ = origins_;
    if (std::ranges::none_of(simulation_.layout().trains(), &hwlog::Train::comes_again)) {
        return;
    }
    std::vector<std::uint32_t> laps(origins_.size(), 1);
    LogReader ahead(log.path());
    while (const hwlog::Record* record = ahead.next()) {
        if (begins_lap(*record)) {
            hwlog::Train lap = simulation_.layout().trains(static_cast<int>(record->train()));
            lap.set_name(fmt::format("{} (lap {})", lap.name(), ++laps.at(record->train())));
            *simulation_.mutable_layout()->add_trains() = lap;
            origins_.push_back(record->train());
        }
    }
}

const hwlog::Record& LapSplitter::split(const hwlog::Record& record) {
    if (origins_.size() == current_.size()) {
        return record;
    }
    if (begins_lap(record) && next_ < origins_.size()) {
        current_.at(record.train()) = next_++;
    }
    record_ = record;
    if (record.has_train()) {
        record_.set_train(current_.at(record.train()));
    }
    if (record.has_rbc()) {
        for (hwlog::RbcTurn::View& view : *record_.mutable_rbc()->mutable_views()) {
            view.set_train(current_.at(view.train()));
            if (view.has_held_by()) {
                view.set_held_by(current_.at(view.held_by()));
            }
        }
    } else if (record.has_hazard()) {
        std::vector<std::uint32_t>& trains = hazard_trains_.emplace_back();
        for (std::uint32_t& train : *record_.mutable_hazard()->mutable_trains()) {
            train = trains.emplace_back(current_.at(train));
        }
    } else if (record.has_result()) {
        auto trains = hazard_trains_.begin();
        for (hwlog::Hazard& hazard : *record_.mutable_result()->mutable_hazards()) {
            if (trains != hazard_trains_.end()) {
                hazard.mutable_trains()->Assign(trains->begin(), trains->end());
                ++trains;
            }
        }
    }
    return record_;
}

}  // namespace headway::report
