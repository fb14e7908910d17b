#include "tools/headway/trace.hpp"

#include <spdlog/logger.h>
#include <spdlog/sinks/stdout_color_sinks.h>

#include <utility>

#include "onboard/unit.hpp"
#include "sim/core/overloaded.hpp"
#include "tools/headway/describe.hpp"
#include "tools/headway/text.hpp"

namespace headway::cli {
namespace {

class Trace final : public Observer {
public:
    explicit Trace(const Scenario& scenario)
        : scenario_(scenario),
          modes_(scenario.trains.size(), Mode::stand_by),
          log_("mission", std::make_shared<spdlog::sinks::stderr_color_sink_st>()) {
        log_.set_pattern("%^%v%$");
    }

    void on_hazard(const HazardEvent& event) override {
        write(spdlog::level::err, event.time, "HAZARD " + onset(scenario_, event));
    }

    void on_uplink(Time time, const Uplink& message, Fate fate) override {
        const auto content = [&](const auto& body) {
            std::string_view answer;
            if constexpr (requires { body.granted; }) {
                answer = body.granted ? " (granted)" : " (refused)";
            }
            return fmt::format("{}{}: {}", body.name, answer, report(message.train, body.position));
        };
        radio(time, train_name(message.train) + " > RBC", fate, message.stamp,
              std::visit(content, message.body));
    }

    void on_downlink(Time time, const Downlink& message, Fate fate) override {
        const auto up_to = [&](const auto& body) {
            return fmt::format("{} up to {}", body.name, place(scenario_, message.train, body.authority.end));
        };
        const Overloaded content{
            [&](const StaffResponsibleAuthorised& body) { return up_to(body); },
            [&](const ShuntingAuthorised& body) { return up_to(body); },
            [&](const ShorteningRequest& body) { return up_to(body); },
            [&](const MovementAuthority& body) { return authority(message.train, body); },
            [&](const ConditionalStop& body) {
                return fmt::format("{} at {}", ConditionalStop::name,
                                   place(scenario_, message.train, body.position));
            },
            [](const auto& body) { return std::string(body.name); }};
        radio(time, "RBC > " + train_name(message.train), fate, message.stamp,
              std::visit(content, message.body));
    }

    void on_decision(Time time, TrainId train, const Decision& decision) override {
        const std::string cause =
            decision.cause == Decision::Cause::none ? "" : fmt::format(" ({})", name_of(decision.cause));
        write(decision.action == Decision::Action::release ? spdlog::level::info : spdlog::level::warn, time,
              fmt::format("{} {}{}: believed at {}, {}", train_name(train), name_of(decision.action), cause,
                          place(scenario_, train, decision.front), kmh(decision.speed)));
    }

    void on_lock(Time time, PointId point, TrainId train, LockStep step) override {
        const char* done = step == LockStep::requested ? "requested for" : "granted to";
        write(spdlog::level::info, time,
              fmt::format("point {} is {} {}", scenario_.network.points.at(point.index).name,
                          step == LockStep::released ? "released by" : done, train_name(train)));
    }

    void on_point(Time time, PointId point, Lie lie, bool locked) override {
        write(spdlog::level::info, time,
              fmt::format("point {} {} {}", scenario_.network.points.at(point.index).name,
                          locked ? "is locked" : "moves to", lie == Lie::normal ? "normal" : "reverse"));
    }

    void on_rbc(Time time, const RbcInput& input, const Rbc::Output& output) override {
        const std::vector<DetectionSection>& sections = scenario_.detection.sections;
        if (const auto* shown = std::get_if<Occupancy>(&input)) {
            const char* state = shown->occupied ? "occupied" : "clear";
            write(spdlog::level::info, time,
                  fmt::format("RBC hears that section {} is {}; {:.3f} s old",
                              sections.at(shown->section.index).name, shown->failed ? "out of order" : state,
                              (time - shown->since).seconds().si));
        }
        if (const auto* order = std::get_if<Order>(&input)) {
            const bool is_for_all = order->kind == Order::Kind::restrict;
            write(spdlog::level::info, time,
                  fmt::format("RBC takes the {} '{}'{}", order->is_lifted ? "end of the order" : "order",
                              name_of(order->kind), is_for_all ? "" : " for " + train_name(order->train)));
        }
        for (const SectionId section : output.intruded) {
            write(spdlog::level::warn, time,
                  fmt::format("section {} is occupied by no known train", sections.at(section.index).name));
        }
    }

    void on_fault(Time time, std::size_t fault, Health health) override {
        const Fault& own = scenario_.faults.at(fault);
        write(health == Health::ok ? spdlog::level::info : spdlog::level::warn, time,
              fmt::format("fault {} is {} ({})", own.name, health == Health::ok ? "over" : name_of(health),
                          own.meaning));
    }

    void on_deed(const Deed& deed) override {
        write(deed.step == Deed::Step::error ? spdlog::level::warn : spdlog::level::info, deed.time,
              in_words(scenario_, deed));
    }

    void on_lap(Time time, TrainId train, LapStep step) override {
        constexpr std::array<const char*, 3> words{"is cleared off the track", "comes again", "has left"};
        write(spdlog::level::info, time,
              fmt::format("{} {}", train_name(train), words.at(static_cast<std::size_t>(step))));
    }

    void on_cycle(Time time, TrainId train, const UnitCycle& cycle, const Body& /*body*/,
                  bool /*on_track*/) override {
        if (const Mode mode = cycle.unit.mode(); std::exchange(modes_[train.index], mode) != mode) {
            write(spdlog::level::info, time,
                  fmt::format("{} is in mode {}", train_name(train), label_of(mode)));
        }
    }

private:
    [[nodiscard]] const std::string& train_name(TrainId train) const {
        return scenario_.trains.at(train.index).name;
    }

    [[nodiscard]] std::string report(TrainId train, const Position& position) const {
        return fmt::format("{} (-{:.1f}, +{:.1f}), {}, {}{}", place(scenario_, train, position.front),
                           position.doubt_over.si, position.doubt_under.si, kmh(position.speed),
                           label_of(position.mode), position.confirmed_length ? ", integrity confirmed" : "");
    }

    [[nodiscard]] std::string authority(TrainId train, const MovementAuthority& body) const {
        return fmt::format("{}: EoA {}, SvL {}, release speed {}{}", MovementAuthority::name,
                           place(scenario_, train, body.authority.end),
                           place(scenario_, train, body.authority.supervised_location),
                           body.release_speed ? kmh(*body.release_speed) : "computed on board",
                           body.area ? fmt::format(", {} from {}", label_of(body.area->mode),
                                                   place(scenario_, train, body.area->extent.rear))
                                     : "");
    }

    void radio(Time time, const std::string& way, Fate fate, Time stamp, const std::string& content) {
        if (fate == Fate::received) {
            write(spdlog::level::info, time,
                  fmt::format("{} received {}; {:.3f} s old", way, content, (time - stamp).seconds().si));
        } else if (fate == Fate::sent) {
            write(spdlog::level::info, time, fmt::format("{} sent {}", way, content));
        } else {
            write(spdlog::level::warn, time, fmt::format("{} lost {}", way, content));
        }
    }

    void write(spdlog::level::level_enum level, Time time, const std::string& text) {
        log_.log(level, "{:10.3f} s  {}", time.seconds().si, printable(text));
    }

    const Scenario& scenario_;
    std::vector<Mode> modes_;
    spdlog::logger log_;
};

}  // namespace

std::unique_ptr<Observer> make_trace(const Scenario& scenario) {
    return std::make_unique<Trace>(scenario);
}

}  // namespace headway::cli
