#include "analysis/sweep/pairs.hpp"

#include <algorithm>
#include <cmath>
#include <nlohmann/json.hpp>
#include <stdexcept>
#include <utility>

#include "analysis/missions.hpp"
#include "mission/service/meter.hpp"

namespace headway {
namespace {

constexpr std::array<PairedValues PairTally::*, 6> paired_values{
    &PairTally::trains_per_hour, &PairTally::mean_headway, &PairTally::running_time,
    &PairTally::delay,           &PairTally::knock_on,     &PairTally::punctuality};

std::uint64_t count_up_to(const Json& saved, std::uint64_t most) {
    if (!saved.is_number_unsigned() || saved > most) {
        throw std::invalid_argument("not a tally of this task: a count is out of range");
    }
    return saved;
}

RunSet loaded_runs(const Json& saved, std::uint64_t most) {
    return {count_up_to(saved.at(0), most), saved.at(1).get<std::vector<std::uint64_t>>()};
}

/// What one design did in one run.
struct Half {
    bool failed = false;
    std::vector<bool> hits;  ///< As `PairTally::discords`.
    RunTraffic traffic;
    std::optional<ServiceResult> service;
};

std::vector<std::uint64_t> hit_counts(const Tally& tally) {
    std::vector<std::uint64_t> counts;
    counts.reserve(tally.hazards.size() + 1);
    for (const Occurrences& seen : tally.hazards) {
        counts.push_back(seen.hits.count);
    }
    counts.push_back(tally.any_safety_hazard.hits.count);
    return counts;
}

void add_service(const ServiceResult& a, const ServiceResult& b, PairTally& tally) {
    tally.delay.add(in_minutes(a.delay), in_minutes(b.delay));
    if (a.knock_on && b.knock_on) {
        tally.knock_on.add(in_minutes(*a.knock_on), in_minutes(*b.knock_on));
    }
    tally.punctuality.add(a.punctuality(), b.punctuality());
}

class Pairs final : public Task {
public:
    Pairs(const Plans& plans, std::uint64_t seed)
        : plans_(plans),
          seed_(seed),
          meters_{TrafficMeter(scenario_of(*plans.at(0))), TrafficMeter(scenario_of(*plans.at(1)))},
          services_{ServiceMeter::of(scenario_of(*plans[0])), ServiceMeter::of(scenario_of(*plans[1]))} {
        const std::vector<TrainSpec>& of_a = scenario_of(*plans[0]).trains;
        const std::vector<TrainSpec>& of_b = scenario_of(*plans[1]).trains;
        for (std::size_t train = 0; train < of_a.size(); ++train) {
            const auto twin = std::ranges::find(of_b, of_a[train].name, &TrainSpec::name);
            if (twin != of_b.end()) {
                twins_.emplace_back(train, twin - of_b.begin());
            }
        }
        const auto empty_tally = [&](std::size_t side) {
            return dynamic_cast<Tally&>(*missions_task(plans[side], {.traffic = true})->nothing());
        };
        nothing_ = std::make_unique<PairTally>(empty_tally(0), empty_tally(1));
    }

    [[nodiscard]] Json describe() const override { return {{"kind", "pairs"}, {"seed", seed_}}; }
    [[nodiscard]] Plans plans() const override { return plans_; }
    [[nodiscard]] std::unique_ptr<Yield> nothing() const override {
        return std::make_unique<PairTally>(*nothing_);
    }

    void work(std::uint64_t first, std::uint64_t count, Yield& into) const override {
        auto& tally = dynamic_cast<PairTally&>(into);
        for (std::uint64_t run = first; run < first + count; ++run) {
            const Half a = play(0, run, tally.sides[0]);
            const Half b = play(1, run, tally.sides[1]);
            if (a.failed || b.failed) {
                ++tally.failed;
                continue;
            }
            for (std::size_t index = 0; index < tally.discords.size(); ++index) {
                if (a.hits[index] != b.hits[index]) {
                    (a.hits[index] ? tally.discords[index].only_a : tally.discords[index].only_b).add(run);
                }
            }
            add_traffic(a.traffic, b.traffic, tally);
            if (a.service && b.service) {
                add_service(*a.service, *b.service, tally);
            }
        }
    }

private:
    Half play(std::size_t side, std::uint64_t run, Tally& tally) const {
        const std::uint64_t failed_before = tally.failed.count;
        const std::vector<std::uint64_t> hits_before = hit_counts(tally);
        Half half;
        tally.play(run, [&](std::uint64_t /*run*/, const Margins& known) {
            Mission mission(plans_[side], seed_, run, known);
            half.traffic = meters_.at(side).play(mission);
            MissionResult result = mission.result();
            if (const std::unique_ptr<const ServiceMeter>& meter = services_.at(side)) {
                half.service = result.service = meter->measure(result, seed_, run);
            }
            return result;
        });
        half.failed = tally.failed.count > failed_before;
        if (tally.traffic && !half.failed) {
            tally.traffic->add(half.traffic);
        }
        std::ranges::transform(hit_counts(tally), hits_before, std::back_inserter(half.hits), std::greater());
        return half;
    }

    void add_traffic(const RunTraffic& a, const RunTraffic& b, PairTally& tally) const {
        tally.trains_per_hour.add(a.trains_per_hour(), b.trains_per_hour());
        tally.mean_headway.add(a.mean_headway.si, b.mean_headway.si);
        // A design must not look faster because its slowest train never arrived.
        RunTraffic arrived_a;
        RunTraffic arrived_b;
        for (const auto& [in_a, in_b] : twins_) {
            if (is_finite(a.running_times[in_a]) && is_finite(b.running_times[in_b])) {
                arrived_a.running_times.push_back(a.running_times[in_a]);
                arrived_b.running_times.push_back(b.running_times[in_b]);
            }
        }
        tally.running_time.add(arrived_a.mean_running_time().si, arrived_b.mean_running_time().si);
    }

    Plans plans_;
    std::uint64_t seed_;
    std::array<TrafficMeter, 2> meters_;
    std::array<std::unique_ptr<const ServiceMeter>, 2> services_;
    /// The trains of one name, by their places in A and in B.
    std::vector<std::pair<std::size_t, std::size_t>> twins_;
    std::unique_ptr<PairTally> nothing_;
};

}  // namespace

void PairedValues::add(double of_a, double of_b) {
    if (std::isfinite(of_a) && std::isfinite(of_b)) {
        ++runs;
        a.add(of_a);
        difference.add(of_b - of_a);
    }
}

void PairedValues::merge(const PairedValues& other) {
    runs += other.runs;
    a.merge(other.a);
    difference.merge(other.difference);
}

PairTally::PairTally(Tally a, Tally b)
    : sides{std::move(a), std::move(b)}, discords(sides[0].hazards.size() + 1) {
    if (sides[0].hazards.size() != sides[1].hazards.size()) {
        throw std::invalid_argument("two designs to compare must have the same hazards");
    }
}

void PairTally::merge(const Yield& yield) {
    const auto& other = dynamic_cast<const PairTally&>(yield);
    sides[0].merge(other.sides[0]);
    sides[1].merge(other.sides[1]);
    failed += other.failed;
    for (std::size_t index = 0; index < discords.size(); ++index) {
        discords[index].only_a.merge(other.discords.at(index).only_a);
        discords[index].only_b.merge(other.discords.at(index).only_b);
    }
    for (const auto values : paired_values) {
        (this->*values).merge(other.*values);
    }
}

Json PairTally::save() const {
    Json saved{{"a", sides[0].save()}, {"b", sides[1].save()}, {"failed", failed}};
    for (const auto& [only_a, only_b] : discords) {
        saved["only_a"].push_back(Json::array({only_a.count, only_a.first}));
        saved["only_b"].push_back(Json::array({only_b.count, only_b.first}));
    }
    for (const auto member : paired_values) {
        const auto& [runs, a, difference] = this->*member;
        saved["values"].push_back(
            Json::array({runs, a.text(), difference.sum.text(), difference.squares.text()}));
    }
    return saved;
}

void PairTally::load(const Json& saved) {
    sides[0].load(saved.at("a"));
    sides[1].load(saved.at("b"));
    if (sides[0].runs != sides[1].runs) {
        throw std::invalid_argument("not a tally of this task: its designs have other runs");
    }
    failed = count_up_to(saved.at("failed"), sides[0].runs);
    const std::uint64_t known = sides[0].runs - failed;
    for (std::size_t index = 0; index < discords.size(); ++index) {
        Discord& discord = discords[index];
        discord.only_a = loaded_runs(saved.at("only_a").at(index), known);
        discord.only_b = loaded_runs(saved.at("only_b").at(index), known - discord.only_a.count);
    }
    for (std::size_t index = 0; index < paired_values.size(); ++index) {
        const Json& values = saved.at("values").at(index);
        this->*paired_values.at(index) = {
            count_up_to(values.at(0), known),
            ExactSum::from_text(values.at(1)),
            {ExactSum::from_text(values.at(2)), ExactSum::from_text(values.at(3))}};
    }
}

std::unique_ptr<Task> pairs_task(const Plans& plans, std::uint64_t seed) {
    return std::make_unique<Pairs>(plans, seed);
}

std::unique_ptr<Task> described_pairs_task(const Json& description, const Plans& plans) {
    return pairs_task(plans, description.at("seed"));
}

}  // namespace headway
