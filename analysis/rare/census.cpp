#include "analysis/rare/census.hpp"

#include <nlohmann/json.hpp>
#include <utility>

#include "mission/mission.hpp"

namespace headway {
namespace {

/// The forks show which draws splitting can vary while they are pending.
constexpr Time fork_interval{5_s};

class CensusTask final : public Task {
public:
    CensusTask(std::shared_ptr<const Plan> plan, std::uint64_t seed, std::uint64_t first_run)
        : plan_(std::move(plan)), seed_(seed), first_run_(first_run) {}

    [[nodiscard]] Json describe() const override {
        return {{"kind", "census"}, {"seed", seed_}, {"first_run", first_run_}};
    }
    [[nodiscard]] Plans plans() const override { return {plan_}; }
    [[nodiscard]] std::unique_ptr<Yield> nothing() const override { return std::make_unique<Census>(); }

    void work(std::uint64_t first, std::uint64_t count, Yield& into) const override {
        for (std::uint64_t unit = first; unit < first + count; ++unit) {
            into.merge(census_of(first_run_ + unit));
        }
    }

private:
    [[nodiscard]] Census census_of(std::uint64_t run) const {
        Census census;
        try {
            const Course counting{std::make_shared<const Biasing>(Biasing{.census = &census.draws})};
            Mission mission(plan_, seed_, run, Margins{}, counting);
            for (Fork fork{fork_interval, 1}; mission.run_until(fork.time); fork.time += fork_interval) {
                mission.take(fork);
                ++fork.branch;
            }
            census.runs = 1;
            census.milliseconds = static_cast<std::uint64_t>(mission.now().microseconds / 1000);
        } catch (const std::exception&) {
            return {};
        }
        return census;
    }

    std::shared_ptr<const Plan> plan_;
    std::uint64_t seed_;
    std::uint64_t first_run_;
};

}  // namespace

void Census::merge(const Yield& yield) {
    const auto& other = dynamic_cast<const Census&>(yield);
    runs += other.runs;
    milliseconds += other.milliseconds;
    for (const auto& [kind, count] : other.draws) {
        draws[kind].draws += count.draws;
        draws[kind].is_redrawn = draws[kind].is_redrawn || count.is_redrawn;
    }
}

Json Census::save() const {
    Json json{{"runs", runs}, {"milliseconds", milliseconds}, {"draws", Json::array()}};
    for (const auto& [kind, count] : draws) {
        json["draws"].push_back(Json::array({kind.source, kind.form, count.draws, count.is_redrawn}));
    }
    return json;
}

void Census::load(const Json& saved) {
    runs = saved.at("runs");
    milliseconds = saved.at("milliseconds");
    draws.clear();
    for (const Json& one : saved.at("draws")) {
        draws[{one.at(0), one.at(1)}] = {one.at(2), one.at(3)};
    }
}

std::unique_ptr<Task> census_task(std::shared_ptr<const Plan> plan, std::uint64_t seed,
                                  std::uint64_t first_run) {
    return std::make_unique<CensusTask>(std::move(plan), seed, first_run);
}

std::unique_ptr<Task> described_census_task(const Json& description, const Plans& plans) {
    return census_task(plans.at(0), description.at("seed"), description.at("first_run"));
}

}  // namespace headway
