#include "tools/headway/service_text.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>

#include "mission/service/meter.hpp"
#include "tools/headway/describe.hpp"
#include "tools/headway/text.hpp"

namespace headway::cli {
namespace {

constexpr std::size_t most_trains_shown = 10;
/// A written timetable that is this little too tight is only rounded.
constexpr Time remarkable_shortfall{10_s};

std::string words_for(DelayCategory category) {
    std::string words(name_of(category));
    std::ranges::replace(words, '_', ' ');
    return words;
}

std::string minutes(Time time) {
    return fmt::format("{:.2f} min", in_minutes(time));
}

std::string delay_table(const Scenario& scenario, const ServiceResult& service) {
    Table table("lrrrrrl");
    table.add({"train", "due", "arrived", "delay", "primary", "knock-on", "category"});
    for (const TrainDelay& train : service.trains) {
        const TimingPoint& last = train.points.back();
        table.add({scenario.trains[train.train.index].name, seconds(last.planned_arrival.value()),
                   train.arrived ? seconds(last.arrival.value()) : "-",
                   (train.arrived ? "" : "at least ") + minutes(train.delay),
                   train.knock_on ? minutes(train.delay - *train.knock_on) : "-",
                   train.knock_on ? minutes(*train.knock_on) : "-", words_for(train.category())});
    }
    return table.text();
}

std::string remarks_on(const Scenario& scenario, const ServiceResult& service) {
    std::string text;
    std::size_t not_due = 0;
    for (const TrainDelay& train : service.trains) {
        if (train.undisturbed > remarkable_shortfall) {
            text +=
                fmt::format("The timetable of {} is too tight: it is {} late even undisturbed and alone.\n",
                            printable(scenario.trains[train.train.index].name), minutes(train.undisturbed));
        }
        const bool is_due = train.points.back().planned_arrival < scenario.horizon.value_or(Time::never());
        not_due += train.arrived || is_due ? 0U : 1U;
    }
    if (service.not_arrived() > 0) {
        text += fmt::format("NOT ARRIVED: {}. Each counts as not punctual, and with its delay so far.\n",
                            counted(service.not_arrived(), "train"));
    }
    if (not_due > 0) {
        text += fmt::format(
            "Of these, {} would be due only after the horizon; --set horizon=never lets all "
            "run to their end.\n",
            not_due);
    }
    return text;
}

std::string train_table(const Scenario& scenario, const ServiceEstimate& service) {
    Table table("lllll");
    table.add({"", "delay (min)", "primary", "knock-on", "punctual (%)"});
    const auto add = [&](const std::string& name, const DelayFigures& figures) {
        table.add({"  " + name, minutes_text(figures.delay, figures.is_lower_bound),
                   minutes_text(figures.primary, figures.is_lower_bound),
                   minutes_text(figures.knock_on, figures.is_lower_bound), share_text(figures.punctuality)});
    };
    add("all trains", service.all);
    const std::vector<TrainId> trains = running_trains(scenario);
    for (std::size_t index = 0; index < std::min(trains.size(), most_trains_shown); ++index) {
        add(scenario.trains[trains[index].index].name, service.trains[index]);
    }
    if (trains.size() > most_trains_shown) {
        table.add({fmt::format("  --json has {} more", trains.size() - most_trains_shown)});
    }
    return table.text();
}

std::string category_table(const ServiceTally& tally, const ServiceEstimate& service) {
    Table table("lllr");
    table.add({"", "trains (%)", "missions, by their sum (%)", "first run"});
    for (const DelayCategory category : delay_categories) {
        const std::size_t index = index_of(category);
        const std::optional<std::uint64_t> first = tally.missions[index].first;
        table.add({"  " + words_for(category), share_text(service.all.categories[index]),
                   share_text(service.missions[index]), first ? std::to_string(*first) : "-"});
    }
    return table.text();
}

}  // namespace

std::string delay_text(const ServiceResult& service) {
    return fmt::format(
        "{}{}{}", service.not_arrived() > 0 ? "at least " : "", minutes(service.delay),
        service.knock_on ? fmt::format(", {} of it knock-on", minutes(*service.knock_on)) : "");
}

std::string minutes_text(const std::optional<Figure>& figure, bool is_lower_bound) {
    if (!figure) {
        return "-";
    }
    const double low = std::floor(100 * figure->low) / 100;
    if (is_lower_bound) {
        return fmt::format("at least {:.2f} (from {:.2f})", figure->estimate, low);
    }
    return std::isinf(figure->high) ? fmt::format("{:.2f}", figure->estimate)
                                    : fmt::format("{:.2f} ({:.2f} to {:.2f})", figure->estimate, low,
                                                  std::ceil(100 * figure->high) / 100);
}

std::string share_text(const Figure& share) {
    const double high = std::ceil(1000 * share.high) / 10;
    return share.estimate == 0 ? fmt::format("at most {:.1f}", high)
                               : fmt::format("{:.1f} ({:.1f} to {:.1f})", 100 * share.estimate,
                                             std::floor(1000 * share.low) / 10, high);
}

std::string service_text(const Scenario& scenario, const MissionResult& result) {
    if (!result.service || !scenario.service) {
        return "";
    }
    const ServiceResult& service = *result.service;
    return fmt::format("\n{}Delay in all: {} ({}).\nPunctual, with less than {:g} min: {} of {}.\n{}",
                       delay_table(scenario, service), delay_text(service), words_for(service.category()),
                       in_minutes(scenario.service->punctual_under), service.punctual,
                       counted(service.trains.size(), "train"), remarks_on(scenario, service));
}

std::string service_text(const Scenario& scenario, const Estimate& estimate) {
    const Tally& tally = estimate.tally;
    if (!estimate.service || !tally.service || !scenario.service) {
        return "";
    }
    const std::uint64_t open = tally.service->missions[index_of(DelayCategory::not_arrived)].count;
    return fmt::format(
        "\nService, as means over {}. A train is punctual with less than {:g} min:\n{}\n{}"
        "The intervals of minutes are approximate, and know nothing of delays that no run had.\n{}",
        counted(tally.runs - tally.failed.count, "plain run"), in_minutes(scenario.service->punctual_under),
        train_table(scenario, *estimate.service), category_table(*tally.service, *estimate.service),
        open > 0 ? fmt::format("NOT ARRIVED: a train, in {}. It counts as not punctual, and with its delay "
                               "so far.\n",
                               counted(open, "run"))
                 : "");
}

}  // namespace headway::cli
