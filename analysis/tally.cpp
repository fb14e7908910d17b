#include "analysis/tally.hpp"

#include <algorithm>
#include <cmath>

#include "analysis/questions/exposure.hpp"

namespace headway {
namespace {

constexpr std::uint64_t microseconds_per_second = 1'000'000;

void keep_if_among_first(std::vector<std::uint64_t>& first, std::uint64_t run) {
    if (first.size() == RunSet::numbers_kept) {
        if (run > first.back()) {
            return;
        }
        first.pop_back();
    }
    first.insert(std::upper_bound(first.begin(), first.end(), run), run);
}

void add_moving(Tally& tally, std::uint64_t microseconds) {
    tally.moving_microseconds += microseconds;
    tally.moving_seconds += tally.moving_microseconds / microseconds_per_second;
    tally.moving_microseconds %= microseconds_per_second;
}

bool precedes_all(std::uint64_t run, const RunSet& set) {
    return set.first.empty() || run < set.first.front();
}

}  // namespace

void RunSet::add(std::uint64_t run) {
    ++count;
    keep_if_among_first(first, run);
}

void RunSet::merge(const RunSet& other) {
    count += other.count;
    for (const std::uint64_t run : other.first) {
        keep_if_among_first(first, run);
    }
}

void Closest::merge(const Closest& other) {
    if (other.margin < margin || (other.margin == margin && other.run < run)) {
        *this = other;
    }
}

void Occurrences::add(std::uint64_t run, const RunEvents& found, const MissionResult& result) {
    if (found.count == 0) {
        return;
    }
    hits.add(run);
    events += found.count;
    events_squared += found.count * found.count;
    const Seconds whole_exposure = exposure_of(result);
    events_by_exposure.add(static_cast<double>(found.count) * whole_exposure.si);
    hit_exposure.add(whole_exposure.si);
    // An event may begin within the mission's last cycle.
    const Time first = min(found.first, result.duration);
    first_times.add(first.seconds().si);
    duration_to_first.replace(result.duration.seconds().si, first.seconds().si);
    if (result.end == MissionEnd::standstill) {
        ++hits_cut_off;
    } else {
        exposure_to_first.replace(whole_exposure.si, exposure_of(result, first).si);
    }
}

void Occurrences::merge(const Occurrences& other) {
    hits.merge(other.hits);
    hits_cut_off += other.hits_cut_off;
    events += other.events;
    events_squared += other.events_squared;
    events_by_exposure.merge(other.events_by_exposure);
    hit_exposure.merge(other.hit_exposure);
    first_times.merge(other.first_times);
    duration_to_first.merge(other.duration_to_first);
    exposure_to_first.merge(other.exposure_to_first);
}

Tally::Tally(const std::vector<HazardInfo>& kinds, std::uint64_t first_run)
    : hazards(kinds.size()), closest(kinds.size()), first_run_(first_run) {
    for (const HazardInfo& kind : kinds) {
        is_safety_[index_of(kind.hazard)] = kind.hazard_class == HazardClass::safety;
    }
}

void Tally::play(std::uint64_t run, const PlayRun& play_run) {
    MissionResult result;
    try {
        result = play_run(run, known_for(run));
    } catch (const std::exception& error) {
        add_failure(run, error.what());
        return;
    } catch (...) {
        add_failure(run, "an exception of unknown type");
        return;
    }
    add(run, result);
}

void Tally::add(std::uint64_t run, const MissionResult& result) {
    if (result.end == MissionEnd::running) {
        add_failure(run, "the mission did not end");
        return;
    }
    if (std::any_of(result.least_margin.begin(), result.least_margin.end(),
                    [](double margin) { return std::isnan(margin); })) {
        add_failure(run, "a monitor's margin is not a number");
        return;
    }
    ++runs;
    const bool is_cut_off = result.end == MissionEnd::standstill;
    if (is_cut_off) {
        cut_off.add(run);
    }
    if (result.end == MissionEnd::horizon && std::ranges::any_of(result.trains, &TrainResult::stranded)) {
        stranded.add(run);
    }
    if (is_overloaded(result.cells)) {
        overloaded.add(run);
    }
    duration.add(result.duration.seconds().si);
    longest_duration = max(longest_duration, result.duration);
    (is_cut_off ? cut_off_exposure : exposure).add(exposure_of(result).si);
    add_events(run, result);
    if (!downtimes.empty()) {
        add_downtimes(result, downtimes);
    }
    if (service) {
        service->add(run, result.service.value());
    }
    if (result.promises) {
        promises.add(run, result.promises->marks);
    }
    for (std::size_t index = 0; index < closest.size(); ++index) {
        closest[index].merge({result.least_margin[index], run});
    }
    for (std::size_t index = 0; index < margins.size(); ++index) {
        margins[index].add(result.least_margin[index]);
    }
    if (is_sampled(run)) {
        margin_sample[run].assign(result.least_margin.begin(), result.least_margin.begin() + hazards.size());
    }
    for (const TrainResult& train : result.trains) {
        add_moving(*this, train.is_train ? static_cast<std::uint64_t>(train.moving.microseconds) : 0);
    }
}

void Tally::add_events(std::uint64_t run, const MissionResult& result) {
    PerHazard<RunEvents> found{};
    RunEvents safety;
    const auto note = [](RunEvents& events, Time time) {
        events = {events.count + 1, min(events.first, time)};
    };
    for (const HazardEvent& event : result.events) {
        note(found[index_of(event.hazard)], event.time);
        if (is_safety_[index_of(event.hazard)]) {
            note(safety, event.time);
        }
    }
    for (std::size_t index = 0; index < hazards.size(); ++index) {
        hazards[index].add(run, found[index], result);
    }
    any_safety_hazard.add(run, safety, result);
}

void Tally::add_failure(std::uint64_t run, const std::string& cause) {
    if (precedes_all(run, failed)) {
        first_failure = cause;
    }
    ++runs;
    failed.add(run);
}

void Tally::merge(const Yield& yield) {
    const auto& other = dynamic_cast<const Tally&>(yield);
    if (other.failed.count > 0 && precedes_all(other.failed.first.front(), failed)) {
        first_failure = other.first_failure;
    }
    runs += other.runs;
    failed.merge(other.failed);
    cut_off.merge(other.cut_off);
    stranded.merge(other.stranded);
    overloaded.merge(other.overloaded);
    promises.merge(other.promises);
    for (std::size_t index = 0; index < hazards.size(); ++index) {
        hazards[index].merge(other.hazards[index]);
        closest[index].merge(other.closest[index]);
    }
    margin_sample.insert(other.margin_sample.begin(), other.margin_sample.end());
    any_safety_hazard.merge(other.any_safety_hazard);
    moving_seconds += other.moving_seconds;
    add_moving(*this, other.moving_microseconds);
    duration.merge(other.duration);
    longest_duration = max(longest_duration, other.longest_duration);
    exposure.merge(other.exposure);
    cut_off_exposure.merge(other.cut_off_exposure);
    for (std::size_t index = 0; index < margins.size(); ++index) {
        margins[index].merge(other.margins.at(index));
    }
    if (traffic) {
        traffic->merge(other.traffic.value());
    }
    if (service) {
        service->merge(other.service.value());
    }
    for (std::size_t index = 0; index < downtimes.size(); ++index) {
        downtimes[index].merge(other.downtimes.at(index));
    }
}

Margins Tally::known_for(std::uint64_t run) const {
    Margins known = no_margins();
    if (!is_sampled(run) && margins.empty()) {
        std::ranges::transform(closest, known.begin(), &Closest::margin);
    }
    return known;
}

Seconds Tally::train_seconds() const {
    return Seconds{static_cast<double>(moving_seconds) +
                   static_cast<double>(moving_microseconds) / static_cast<double>(microseconds_per_second)};
}

Seconds Tally::mean_exposure() const {
    const std::uint64_t known = std::max<std::uint64_t>(runs - failed.count, 1);
    return Seconds{(exposure + cut_off_exposure).sum.value() / static_cast<double>(known)};
}

PerHazard<std::uint64_t> count_events(const MissionResult& result) {
    PerHazard<std::uint64_t> counts{};
    for (const HazardEvent& event : result.events) {
        ++counts[index_of(event.hazard)];
    }
    return counts;
}

}  // namespace headway
