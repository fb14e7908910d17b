#include "analysis/missions.hpp"

#include <nlohmann/json.hpp>
#include <utility>

#include "config/scenario.hpp"
#include "mission/service/meter.hpp"

namespace headway {
namespace {

class Missions final : public Task {
public:
    Missions(std::shared_ptr<const Plan> plan, const MissionOptions& options)
        : plan_(std::move(plan)),
          options_(options),
          nothing_(hazards_of(scenario_of(*plan_)), options.first_run),
          service_(ServiceMeter::of(scenario_of(*plan_))) {
        nothing_.service = empty_service_tally(scenario_of(*plan_));
        if (const std::size_t faults = scenario_of(*plan_).faults.size(); faults > 0) {
            nothing_.downtimes.resize(faults + 1);
        }
        if (const auto& promises = scenario_of(*plan_).promises) {
            nothing_.promises = PromiseTally(*promises);
        }
        if (options.all_margins) {
            nothing_.margins.resize(nothing_.hazards.size());
        }
        if (options.traffic) {
            meter_.emplace(scenario_of(*plan_));
            nothing_.traffic.emplace().running_times.resize(scenario_of(*plan_).trains.size());
        }
    }

    [[nodiscard]] Json describe() const override {
        return {{"kind", "missions"},
                {"seed", options_.seed},
                {"first_run", options_.first_run},
                {"all_margins", options_.all_margins},
                {"traffic", options_.traffic}};
    }
    [[nodiscard]] Plans plans() const override { return {plan_}; }
    [[nodiscard]] std::unique_ptr<Yield> nothing() const override {
        return std::make_unique<Tally>(nothing_);
    }

    void work(std::uint64_t first, std::uint64_t count, Yield& into) const override {
        auto& tally = dynamic_cast<Tally&>(into);
        RunTraffic traffic;
        const PlayRun play = [&](std::uint64_t run, const Margins& known) {
            // A pointer that owns nothing has no reference count for the threads to contend for.
            Mission mission(std::shared_ptr<const Plan>(std::shared_ptr<void>(), plan_.get()), options_.seed,
                            run, known);
            if (meter_) {
                traffic = meter_->play(mission);
            } else {
                mission.run(fastest_engine(*plan_));
            }
            MissionResult result = mission.result();
            if (service_) {
                result.service = service_->measure(result, options_.seed, run);
            }
            return result;
        };
        for (std::uint64_t unit = first; unit < first + count; ++unit) {
            const std::uint64_t failed = tally.failed.count;
            tally.play(options_.first_run + unit, play);
            if (tally.traffic && tally.failed.count == failed) {
                tally.traffic->add(traffic);
            }
        }
    }

private:
    std::shared_ptr<const Plan> plan_;
    MissionOptions options_;
    Tally nothing_;
    std::optional<TrafficMeter> meter_;
    std::unique_ptr<const ServiceMeter> service_;
};

}  // namespace

std::unique_ptr<Task> missions_task(std::shared_ptr<const Plan> plan, const MissionOptions& options) {
    return std::make_unique<Missions>(std::move(plan), options);
}

std::unique_ptr<Task> described_missions_task(const Json& description, const Plans& plans) {
    return missions_task(plans.at(0), {.seed = description.at("seed"),
                                       .first_run = description.at("first_run"),
                                       .all_margins = description.at("all_margins"),
                                       .traffic = description.at("traffic")});
}

}  // namespace headway
