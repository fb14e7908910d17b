#include "analysis/questions/service.hpp"

#include <algorithm>
#include <limits>

#include "mission/service/meter.hpp"

namespace headway {
namespace {

constexpr double no_end = std::numeric_limits<double>::infinity();

void add_minutes(Time delay, std::optional<Time> knock_on, DelayTally& tally) {
    tally.delay.add(in_minutes(delay));
    if (knock_on) {
        tally.primary.add(in_minutes(delay - *knock_on));
        tally.knock_on.add(in_minutes(*knock_on));
    }
}

class Reader {
public:
    Reader(std::uint64_t runs, std::uint64_t failed, IntervalMethod method, bool has_knock_on)
        : runs_(runs), failed_(failed), method_(method), has_knock_on_(has_knock_on) {}

    [[nodiscard]] DelayFigures figures(const DelayTally& tally, std::size_t trains) const {
        const bool is_open = tally.categories[index_of(DelayCategory::not_arrived)] > 0;
        DelayFigures figures{.is_lower_bound = is_open,
                             .delay = mean(tally.delay, is_open),
                             .punctuality = share(tally.punctual, trains)};
        if (has_knock_on_) {
            figures.primary = mean(tally.primary, is_open);
            figures.knock_on = mean(tally.knock_on, is_open);
        }
        std::ranges::transform(tally.categories, figures.categories.begin(),
                               [&](std::uint64_t count) { return share(count, trains); });
        return figures;
    }

    /// Of `count` among so many in each run.
    [[nodiscard]] Figure share(std::uint64_t count, std::size_t in_a_run) const {
        const auto interval = [&](std::uint64_t hits) {
            if (in_a_run > 1) {
                return bounded_mean(static_cast<double>(hits) / static_cast<double>(in_a_run), runs_,
                                    method_);
            }
            return method_ == IntervalMethod::clopper_pearson ? clopper_pearson(hits, runs_)
                                                              : confidence_sequence(hits, runs_);
        };
        return {static_cast<double>(count) / static_cast<double>((runs_ - failed_) * in_a_run),
                interval(count).low, interval(count + failed_ * in_a_run).high};
    }

private:
    [[nodiscard]] Figure mean(const Moments& minutes, bool is_open) const {
        const Figure figure =
            mean_of(minutes, runs_ - failed_, method_).value_or(Figure{minutes.sum.value(), 0, no_end});
        return {figure.estimate, std::max(figure.low, 0.0), is_open ? no_end : figure.high};
    }

    std::uint64_t runs_;
    std::uint64_t failed_;
    IntervalMethod method_;
    bool has_knock_on_;
};

}  // namespace

void DelayTally::merge(const DelayTally& other) {
    delay.merge(other.delay);
    primary.merge(other.primary);
    knock_on.merge(other.knock_on);
    punctual += other.punctual;
    std::ranges::transform(categories, other.categories, categories.begin(), std::plus());
}

void CategoryRuns::merge(const CategoryRuns& other) {
    count += other.count;
    if (!first || (other.first && other.first < first)) {
        first = other.first;
    }
}

void ServiceTally::add(std::uint64_t run, const ServiceResult& result) {
    add_minutes(result.delay, result.knock_on, all);
    for (std::size_t index = 0; index < trains.size(); ++index) {
        const TrainDelay& train = result.trains.at(index);
        add_minutes(train.delay, train.knock_on, trains[index]);
        for (DelayTally* tally : {&all, &trains[index]}) {
            tally->punctual += train.punctual ? 1U : 0U;
            ++tally->categories[index_of(train.category())];
        }
    }
    missions[index_of(result.category())].merge({1, run});
}

void ServiceTally::merge(const ServiceTally& other) {
    all.merge(other.all);
    for (std::size_t index = 0; index < trains.size(); ++index) {
        trains[index].merge(other.trains.at(index));
    }
    for (std::size_t index = 0; index < missions.size(); ++index) {
        missions[index].merge(other.missions[index]);
    }
}

std::optional<ServiceTally> empty_service_tally(const Scenario& scenario) {
    if (!scenario.service) {
        return std::nullopt;
    }
    return ServiceTally{.has_knock_on = scenario.service->knock_on,
                        .trains = std::vector<DelayTally>(running_trains(scenario).size())};
}

std::optional<ServiceEstimate> service_of(const ServiceTally& tally, std::uint64_t runs, std::uint64_t failed,
                                          IntervalMethod method) {
    if (runs == failed) {
        return std::nullopt;
    }
    const Reader reader(runs, failed, method, tally.has_knock_on);
    ServiceEstimate estimate{.all = reader.figures(tally.all, tally.trains.size())};
    for (const DelayTally& train : tally.trains) {
        estimate.trains.push_back(reader.figures(train, 1));
    }
    std::ranges::transform(tally.missions, estimate.missions.begin(),
                           [&](const CategoryRuns& seen) { return reader.share(seen.count, 1); });
    return estimate;
}

}  // namespace headway
