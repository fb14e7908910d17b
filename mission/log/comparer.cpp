#include "mission/log/comparer.hpp"

#include <fmt/core.h>
#include <google/protobuf/util/message_differencer.h>

#include <algorithm>
#include <sstream>
#include <utility>

#include "config/text/wording.hpp"
#include "mission/log/reader.hpp"
#include "sim/core/hazard.hpp"

namespace headway {
namespace {

constexpr std::size_t most_differences = 8;

Time time_of(const hwlog::Record& record) {
    return Time::from_microseconds(record.time_us());
}

std::string kind_of(const hwlog::Record& record) {
    return hwlog::Record::descriptor()->FindFieldByNumber(record.kind_case())->name();
}

std::optional<std::string> train_of(const hwlog::Record& record, const hwlog::Header& header) {
    const auto& trains = header.simulation().layout().trains();
    const auto index = static_cast<int>(record.train());
    return record.has_train() && index < trains.size() ? std::optional(trains[index].name()) : std::nullopt;
}

std::string whole(const hwlog::Record* record, const hwlog::Header& header) {
    if (record == nullptr) {
        return "nothing";
    }
    hwlog::Record content = *record;
    content.clear_time_us();
    content.clear_train();
    const std::optional<std::string> train = train_of(*record, header);
    return fmt::format("at {:.6f} s{}: {}", time_of(*record).seconds().si, train ? ", train " + *train : "",
                       content.ShortDebugString());
}

/// As "modified: cycle.belief.front_m: 1 -> 2". Fields that this version does not know are left out.
std::vector<std::string> field_differences(hwlog::Record logged, const hwlog::Record& replayed) {
    logged.DiscardUnknownFields();
    std::string report;
    {
        google::protobuf::util::MessageDifferencer differencer;
        // Their wording may change from version to version.
        differencer.IgnoreField(hwlog::FieldResult::descriptor()->FindFieldByName("notes"));
        differencer.ReportDifferencesToString(&report);
        if (differencer.Compare(logged, replayed)) {
            return {};
        }
    }
    std::vector<std::string> lines;
    std::istringstream stream(report);
    for (std::string line; lines.size() < most_differences && std::getline(stream, line);) {
        if (!line.starts_with("ignored")) {
            lines.push_back(line);
        }
    }
    return lines;
}

/// A log from before a built-in hazard was added has no margin of it.
hwlog::Record with_margins_of(const hwlog::Layout& layout, hwlog::Record record) {
    auto& margins = *record.mutable_result()->mutable_least_margins();
    for (int index = std::min(static_cast<int>(all_hazards.size()), margins.size()) - 1; index >= 0;
         --index) {
        const std::string_view name = all_hazards.at(static_cast<std::size_t>(index)).name;
        if (std::ranges::count(layout.hazards(), name, &hwlog::HazardKind::name) == 0) {
            margins.erase(margins.begin() + index);
        }
    }
    return record;
}

}  // namespace

std::string Divergence::text() const {
    std::string lines = fmt::format(
        "The replay DIVERGES from the log at {:.3f} s, in record {}, of kind {}{} (log -> replay):\n",
        time.seconds().si, record, kind, train ? " and train " + config::quote(*train) : "");
    for (const std::string& difference : differences) {
        lines += "  " + config::printable(difference) + "\n";
    }
    return lines;
}

void Comparison::compare(const hwlog::Record* logged, const hwlog::Record* replayed) {
    ++records_;
    std::vector<std::string> differences;
    if (logged != nullptr && replayed != nullptr && logged->kind_case() == replayed->kind_case() &&
        logged->train() == replayed->train()) {
        logged->SerializePartialToString(&logged_bytes_);
        replayed->SerializePartialToString(&replayed_bytes_);
        if (logged_bytes_ == replayed_bytes_) {
            return;
        }
        differences = field_differences(*logged, *replayed);
        if (differences.empty()) {
            return;
        }
    } else if (!divergence_) {
        differences = {"the log has " + whole(logged, log_.header()),
                       "the replay has " + whole(replayed, log_.header())};
    }
    ++differing_;
    if (!divergence_) {
        const bool replay_first =
            logged == nullptr || (replayed != nullptr && replayed->time_us() < logged->time_us());
        const hwlog::Record& first = replay_first ? *replayed : *logged;
        divergence_ = {records_, time_of(first), kind_of(first), train_of(first, log_.header()), differences};
    }
}

const hwlog::Record* LogComparer::take() {
    return ahead_ ? *std::exchange(ahead_, std::nullopt) : log_.next();
}

bool LogComparer::is_interrupted_by(Time time) {
    const hwlog::Record* next = ahead_.emplace(take());
    return next != nullptr && next->has_interruption() && time_of(*next) <= time;
}

void LogComparer::add(const hwlog::Record& record) {
    is_abandoned_ = is_abandoned_ || (record.has_interruption() && !is_interrupted_by(time_of(record)));
    if (stopped_ || is_abandoned_ || record.has_header()) {
        return;
    }
    const hwlog::Record* logged = take();
    if (logged != nullptr && logged->has_result() && record.has_result()) {
        const hwlog::Record known = with_margins_of(log_.header().simulation().layout(), record);
        comparison_.compare(logged, &known);
    } else if (logged != nullptr || !log_.cut_short()) {
        comparison_.compare(logged, &record);
    }
    stopped_ = logged == nullptr || comparison_.divergence();
}

const Comparison& LogComparer::finish() {
    while (const hwlog::Record* logged = take()) {
        if (!comparison_.divergence() && !is_abandoned_) {
            comparison_.compare(logged, nullptr);
        }
    }
    return comparison_;
}

}  // namespace headway
