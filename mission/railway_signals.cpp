// The values of the signals that promises read. Nothing here may change the mission.
#include <algorithm>
#include <cmath>
#include <utility>

#include "mission/railway.hpp"

namespace headway {
namespace {

using enum Observable;

/// Trains that are further apart may be no neighbours.
constexpr Metres widest_clearance = 500_m;

double truth(bool holds) {
    return holds ? 1 : 0;
}

double has_bit(std::uint32_t bits, std::uint32_t place) {
    return bits >> place & 1U;
}

/// The far end of all that a train may use, by the RBC's books.
std::optional<Metres> reach_of(const TracksideView& view) {
    if (!view.authority && !view.permitted) {
        return std::nullopt;
    }
    const Authority none{-Metres::infinite(), -Metres::infinite()};
    return max(view.authority.value_or(none).supervised_location,
               view.permitted.value_or(none).supervised_location);
}

double of_view(Observable what, const TracksideView& view, Time now) {
    if (!view.reported) {
        return no_value;
    }
    switch (what) {
        case report_age:
            return (now - view.reported_at).seconds().si;
        case known_rear:
            return view.reported->rear.si;
        case known_front:
            return view.reported->front.si;
        case known_to_stand:
            return truth(view.stands);
        case vacated_to:
            return view.kept.value_or(*view.reported).rear.si;
        case granted_to:
            return view.authority ? view.authority->supervised_location.si : no_value;
        case granted_on_sight:
            return truth(view.on_sight.has_value());
        default:
            return truth(view.is_joining);
    }
}

double of_unit(Observable what, const Train& train) {
    const OnboardUnit& unit = train.unit;
    switch (what) {
        case mode:
            return static_cast<double>(unit.mode());
        case measured_speed:
            return unit.estimate().speed.si;
        case permitted_speed: {
            const Display shown = unit.display(0_m);
            return min(shown.permitted, shown.permitted_for_stop).si;
        }
        case intervenes:
            return truth(train.output.intervention >= Intervention::service_brake);
        case asks_to_acknowledge:
            return truth(unit.status().asks);
        case session_open:
            return truth(unit.phase() == Session::Phase::open);
        default:
            return train.demand.si;
    }
}

double to_stop(const Train& train, Metres true_front) {
    const std::vector<Call>& calls = train.plan->spec->timetable.calls;
    const std::size_t made = train.driver.calls_behind();
    if (calls.empty() || (made == calls.size() && !train.driver.arrived())) {
        return no_value;
    }
    return (calls[std::min(made, calls.size() - 1)].position - true_front).si;
}

}  // namespace

[[gnu::noinline]] bool Railway::is_down_for(std::size_t fault, std::optional<TrainId> id) const {
    return failures_[fault].health() != Health::ok &&
           std::ranges::any_of(plan_->scenario.faults[fault].effects, [&](const Effect& effect) {
               return !id || !is_of_train(effect.component) || effect.target == id->index;
           });
}

/// The track that the trackside takes to be in use by a train or an obstacle.
std::optional<Extent> Railway::known_region(TrainId id, Time now) const {
    const TracksideView& view = world_.view(id);
    if (view.reported) {
        return Extent{view.reported->rear,
                      max(view.reported->front, reach_of(view).value_or(view.reported->front))};
    }
    const auto is_known_obstacle = [&](const Loose& loose) {
        return loose.id == id && loose.effect->component == Component::track &&
               failures_[plan_->faults.causes(Component::track, loose.effect->target).front().fault]
                       .health() == Health::safe;
    };
    return std::ranges::any_of(loose_, is_known_obstacle) ? std::optional(world_.scene().extent(id, now))
                                                          : std::nullopt;
}

[[gnu::noinline]] double Railway::clearance_of(TrainId id, Time now, bool to_authorities) const {
    const TracksideView& own = world_.view(id);
    std::optional<Metres> end = reach_of(own);
    if (!own.reported || !end) {
        return no_value;
    }
    if (own.on_sight && !to_authorities) {
        end = min(*end, own.on_sight->rear);
    }
    Metres least = widest_clearance;
    // The RBC may keep track for a train that is off it, and only a neighbourhood lists those.
    const bool has_neighbours = &world_.near(id) != &world_.present();
    for (std::size_t place = 0; place < (has_neighbours ? world_.near(id).size() : trains_.size()); ++place) {
        const TrainId other = has_neighbours ? world_.near(id)[place] : TrainId{place};
        std::optional<Extent> theirs = other == id ? std::nullopt : known_region(other, now);
        if (const std::optional<Extent>& reported = world_.view(other).reported; theirs && to_authorities) {
            theirs->rear = reported.value_or(*theirs).front;
        }
        if (!theirs || theirs->front <= theirs->rear || *end <= own.reported->front) {
            continue;
        }
        for (const Crossing& crossing : plan_->layout.crossings(id, other)) {
            const Separation apart = separation(crossing, {own.reported->front, *end}, *theirs);
            least = apart.first_closes || apart.gap < 0_m ? min(least, apart.gap) : least;
        }
    }
    return least.si;
}

double Railway::wrong_points_of(TrainId id, Time now, Metres true_front) const {
    const std::optional<Metres> end = reach_of(world_.view(id));
    if (!end) {
        return no_value;
    }
    return static_cast<double>(
        std::ranges::count_if(train(id).plan->route->passages, [&](const Passage& one) {
            return one.zone.rear > true_front && one.zone.rear < *end &&
                   !world_.points().lies(one.point, one.lie, now);
        }));
}

/// One train at one instant.
class Railway::Reader {
public:
    Reader(Railway& railway, TrainId id, Time now)
        : railway_(&railway),
          train_(&railway.train(id)),
          body_(&railway.body(id)),
          id_(id),
          now_(now),
          motion_(motion_at(*body_, now)) {
        if (const Loose* runaway = train_->on_track ? nullptr : railway.runaway_of(id)) [[unlikely]] {
            const TrueMotion back = motion_at(railway.body(runaway->id), now);
            motion_ = {railway.extent_of(*runaway, now).front, -back.speed, -back.acceleration};
        }
    }

    [[nodiscard]] double operator()(const Probe& probe) const {
        const PromiseWatch::OfTrain& noted = railway_->promises_->trains[id_.index];
        switch (probe.what) {
            case of_hazards:
                return of_hazards_kind(static_cast<TrainSignal>(probe.which));
            case time:
                return now_.seconds().si;
            case front:
                return motion_.front.si;
            case rear:
                return (motion_.front - body_->length()).si;
            case distance_to_stop:
                return to_stop(*train_, motion_.front);
            case adhesion_factor:
                return body_->braking_grip() / body_->emergency_force(abs(motion_.speed));
            case braking_factor:
                return min(body_->braking_grip(), body_->emergency_force(abs(motion_.speed))) / counted_on();
            case arrived:
                return truth(train_->driver.arrived() || motion_.front >= train_->boundary);
            case did:
                return has_bit(noted.deeds, probe.which);
            case ordered:
                return has_bit(noted.orders, probe.which);
            case wrong_points:
                return railway_->wrong_points_of(id_, now_, motion_.front);
            case failed:
                return truth(railway_->is_down_for(probe.which, id_));
            case connected:
                return is_fitted() ? truth(noted.is_connected) : no_value;
            case reported_rear:
                return noted.reported_rear ? noted.reported_rear->si : no_value;
            case clearance:
            case clearance_to_authorities:
                return railway_->clearance_of(id_, now_, probe.what != clearance);
            case coupled:
            case desk_closed:
            case doing:
                return of_crew(probe);
            default:
                break;
        }
        if (probe.what == known_to_stand && !railway_->staff_) {
            return no_value;
        }
        if (probe.what > demand) {
            return of_view(probe.what, railway_->world_.view(id_), now_);
        }
        return is_fitted() ? of_unit(probe.what, *train_) : no_value;
    }

private:
    [[nodiscard]] bool is_fitted() const { return train_->plan->spec->is_fitted; }

    [[nodiscard]] Acceleration counted_on() const {
        const BrakingModel& model = train_->plan->kind->profile.braking;
        const Acceleration safe = model.safe.at(abs(motion_.speed));
        return model.announced_cap ? min(safe, model.announced_cap->at(motion_.front)) : safe;
    }

    [[nodiscard, gnu::noinline, gnu::flatten]] double of_train_ahead(TrainSignal signal) const {
        std::optional<TrainsAhead>& trains = railway_->promises_->ahead;
        if (!trains || !train_->on_track) {
            return no_value;
        }
        const std::optional<TrainAhead> ahead =
            trains->look(railway_->world_.scene(), id_, now_, now_).at_start;
        if (!ahead || signal == TrainSignal::gap) {
            return ahead ? ahead->gap.si : no_value;
        }
        const Published unit = train_->published();
        return Signals(*body_, unit, ahead, now_)[signal].value_or(no_value);
    }

    [[nodiscard]] double of_hazards_kind(TrainSignal signal) const {
        const SignalSource source = info(signal).source;
        if (source == SignalSource::train_ahead) {
            return of_train_ahead(signal);
        }
        if (source == SignalSource::motion) {
            const double sign = signal == TrainSignal::deceleration ? -1 : 1;
            return signal == TrainSignal::speed ? motion_.speed.si : sign * motion_.acceleration.si;
        }
        if (!is_fitted()) {
            return no_value;
        }
        const Published unit = train_->published();
        const double value = Signals(*body_, unit, std::nullopt, now_)[signal].value_or(no_value);
        // The own body of a train that rolls back follows it only from cycle to cycle.
        const bool is_way = signal == TrainSignal::distance_to_eoa || signal == TrainSignal::distance_to_svl;
        return is_way && !train_->on_track ? value + (body_->step().end_front - motion_.front).si : value;
    }

    [[nodiscard]] double of_crew(const Probe& probe) const {
        if (!railway_->staff_) {
            return truth(probe.what == desk_closed && train_->driver.desk() == Desk::parked);
        }
        const TrainCrew& crew = railway_->staff_->posts[id_.index].crew;
        if (probe.what == doing) {
            return truth(crew.is_doing(static_cast<Act>(probe.which)));
        }
        return truth(probe.what == coupled ? crew.is_coupled() : crew.desk(train_->driver) == Desk::parked);
    }

    Railway* railway_;
    const Train* train_;
    const Body* body_;
    TrainId id_;
    Time now_;
    TrueMotion motion_;
};

[[gnu::noinline]] double Railway::read_named(const Probe& probe, Time now) {
    const TrainId id = probe.train.value_or(TrainId{});
    return train(id).on_track || runaway_of(id) != nullptr ? Reader(*this, id, now)(probe) : no_value;
}

[[gnu::noinline, gnu::flatten]] void Railway::look_at_train(Time now, TrainId id) {
    PromiseWatch& watch = *promises_;
    const PromiseMask watched = watch.monitor.watched(id.index);
    if (watched == 0) {
        return;
    }
    PromiseWatch::OfTrain& noted = watch.trains[id.index];
    const bool has_news = std::exchange(noted.has_news, false);
    const Reader read(*this, id, now);
    // Unrolled, so that the code for each signal is chosen by the compiler and not at every look.
    const auto& plain = plan_->scenario.promises->plain_inputs;
    [&]<std::size_t... Place>(std::index_sequence<Place...>) {
        const auto take = [&](const PromiseSet::Input& input, const Probe& probe) {
            if ((input.readers & watched) != 0) {
                watch.monitor.set(id.index, input, read(probe));
            }
        };
        (take(plain[Place], plain_probe(Place)), ...);
    }
    (std::make_index_sequence<plain_probe_count>{});
    for (const PromiseSet::Input& input : plan_->scenario.promises->inputs) {
        if (!has_news && !input.probe.train && changes_by_events(input.probe.what)) {
            break;
        }
        if ((input.readers & watched) != 0) {
            watch.monitor.set(id.index, input,
                              input.probe.train ? read_named(input.probe, now) : read(input.probe));
        }
    }
    noted.deeds = noted.orders = 0;
    watch.monitor.look(id.index, now, has_news);
}

void Railway::look_at_sections(Time now) {
    PromiseWatch& watch = *promises_;
    const std::size_t first = trains_.size();
    const bool has_news = std::exchange(watch.sections_have_news, false);
    if (has_news) {
        survey_sections(now);
    }
    for (const PromiseSet::Input& input : plan_->scenario.promises->inputs) {
        const Probe& probe = input.probe;
        if (!has_news && !probe.train && changes_by_events(probe.what)) {
            break;
        }
        if ((input.readers & watch.monitor.watched(first)) == 0) {
            continue;
        }
        double common = now.seconds().si;
        if (probe.train || probe.what == failed) {
            common = probe.train ? read_named(probe, now) : truth(is_down_for(probe.which, std::nullopt));
        }
        for (std::size_t index = 0; index < watch.sections.size(); ++index) {
            const PromiseWatch::OfSection& section = watch.sections[index];
            const bool own = probe.what == occupied  ? section.is_occupied
                             : probe.what == awaited ? section.is_awaited
                                                     : section.shows_occupied;
            watch.monitor.set(first + index, input, is_of_section(probe.what) ? truth(own) : common);
        }
    }
    for (std::size_t index = 0; index < watch.sections.size(); ++index) {
        watch.monitor.look(first + index, now, has_news);
    }
}

}  // namespace headway
