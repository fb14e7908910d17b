#pragma once

#include <map>
#include <optional>
#include <vector>

#include "onboard/unit.hpp"
#include "running.hpp"
#include "sim/world/body.hpp"

namespace headway::testing {

/// Keeps what the trains truly did, and what the trackside heard and granted. Times are in seconds.
struct Witness final : Observer {
    struct Sample {
        double time = 0;
        double front = 0;
        double speed = 0;
        double acceleration = 0;
        double error = 0;  ///< Of the estimated front.
        Mode mode = Mode::stand_by;
    };
    struct Shown {
        double time = 0;
        Occupancy report;
    };
    struct Grant {
        double time = 0;
        double supervised_location = 0;
    };
    struct Change {
        double time = 0;
        Health health = Health::ok;
    };

    std::map<std::uint32_t, std::vector<Sample>> samples;  ///< By train.
    std::map<std::uint32_t, std::vector<Shown>> heard;     ///< By section, at the RBC.
    std::map<std::uint32_t, std::vector<Grant>> grants;    ///< By train, as they reach it.
    std::map<std::uint32_t, TracksideView> views;
    std::vector<Downlink> stops;
    std::vector<SectionId> intruded;
    std::vector<Change> changes;
    std::vector<double> throws;
    std::map<std::uint32_t, std::string> modes;  ///< By train, in order, such as "SB FS".
    std::vector<Deed> deeds;
    std::vector<Decision> decisions;
    std::vector<Uplink> said;
    MissionResult result;

    explicit Witness(const std::string& yaml, const std::vector<std::string>& settings = {}) {
        result = play(yaml, settings, this);
    }

    void on_cycle(Time time, TrainId train, const UnitCycle& cycle, const Body& body,
                  bool on_track) override {
        if (const MotionStep& step = body.step(); on_track) {
            samples[train.index].push_back(
                {time.seconds().si, step.front.si, step.speed.si, step.acceleration.si,
                 (cycle.unit.estimate().front - step.front).si, cycle.unit.mode()});
            if (std::string& all = modes[train.index]; !all.ends_with(label_of(cycle.unit.mode()))) {
                all.append(all.empty() ? "" : " ").append(label_of(cycle.unit.mode()));
            }
        }
    }
    void on_deed(const Deed& deed) override { deeds.push_back(deed); }
    void on_decision(Time /*time*/, TrainId /*train*/, const Decision& decision) override {
        decisions.push_back(decision);
    }
    void on_uplink(Time /*time*/, const Uplink& message, Fate fate) override {
        if (fate == Fate::received) {
            said.push_back(message);
        }
    }
    void on_rbc(Time time, const RbcInput& input, const Rbc::Output& output) override {
        if (const auto* report = std::get_if<Occupancy>(&input)) {
            heard[report->section.index].push_back({time.seconds().si, *report});
        }
        for (const TracksideView& view : output.views) {
            views[view.train.index] = view;
        }
        intruded.insert(intruded.end(), output.intruded.begin(), output.intruded.end());
    }
    void on_downlink(Time time, const Downlink& message, Fate fate) override {
        if (fate != Fate::received) {
            return;
        }
        if (const auto* granted = std::get_if<MovementAuthority>(&message.body)) {
            grants[message.train.index].push_back(
                {time.seconds().si, granted->authority.supervised_location.si});
        } else if (std::holds_alternative<ConditionalStop>(message.body) ||
                   std::holds_alternative<UnconditionalStop>(message.body)) {
            stops.push_back(message);
        }
    }
    void on_fault(Time time, std::size_t /*fault*/, Health health) override {
        changes.push_back({time.seconds().si, health});
    }
    void on_point(Time time, PointId /*point*/, Lie /*lie*/, bool locked) override {
        if (!locked) {
            throws.push_back(time.seconds().si);
        }
    }

    /// The first cycle from `time` on, or the last.
    [[nodiscard]] Sample at(double time, std::uint32_t train = 0) const {
        const std::vector<Sample>& all = samples.at(train);
        return *std::find_if(all.begin(), all.end() - 1,
                             [&](const Sample& one) { return one.time >= time - 1e-9; });
    }
    [[nodiscard]] Sample last(std::uint32_t train = 0) const { return samples.at(train).back(); }
    /// When the true front is there.
    [[nodiscard]] double reaches(double place, std::uint32_t train = 0) const {
        const std::vector<Sample>& all = samples.at(train);
        const auto after =
            std::find_if(all.begin(), all.end() - 1, [&](const Sample& one) { return one.front >= place; });
        return after->time - (after->front - place) / after->speed;
    }
    /// The supervised location that the train had by then.
    [[nodiscard]] double granted(double time, std::uint32_t train = 0) const {
        double place = 0;
        for (const Grant& grant : grants.contains(train) ? grants.at(train) : std::vector<Grant>{}) {
            place = grant.time <= time ? grant.supervised_location : place;
        }
        return place;
    }
    /// In km/h, while the front is between the two places.
    [[nodiscard]] double top_speed(double from, double to, std::uint32_t train = 0) const {
        double top = 0;
        for (const Sample& one : samples.at(train)) {
            top = one.front >= from && one.front <= to ? std::max(top, one.speed * 3.6) : top;
        }
        return top;
    }
    /// The first cycle in a mode, or the last.
    [[nodiscard]] Sample first_in(Mode mode, std::uint32_t train = 0) const {
        const std::vector<Sample>& all = samples.at(train);
        return *std::find_if(all.begin(), all.end() - 1, [&](const Sample& one) { return one.mode == mode; });
    }
    [[nodiscard]] double arrival(std::size_t train = 0) const {
        return result.trains.at(train).arrival.value_or(Time::never()).seconds().si;
    }
    [[nodiscard]] std::size_t count(Decision::Cause cause) const {
        return static_cast<std::size_t>(std::ranges::count(decisions, cause, &Decision::cause));
    }
    [[nodiscard]] std::size_t count(Hazard hazard) const { return events_of(result, hazard).size(); }
    [[nodiscard]] bool is_safe() const { return safety_hazards(result).empty(); }
    [[nodiscard]] bool arrived(std::size_t train = 0) const {
        return result.trains.at(train).outcome == Outcome::arrived;
    }
};

}  // namespace headway::testing
