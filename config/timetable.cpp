#include "config/timetable.hpp"

#include <algorithm>

#include "config/tables.hpp"

namespace headway::config {
namespace {

constexpr Time entry_lead{30_s};
/// A rear right on a fouling mark would count as touching.
constexpr Metres clear_of_mark = 1_m;

bool looks_like_a_position(std::string_view text) {
    return take_number(text).has_value();
}

/// Reads positions along one route. Without a route, it checks only their form.
class RoutePlaces {
public:
    RoutePlaces(const Route* route, const Layout& layout) : route_(route), layout_(&layout) {}

    /// The furthest that a front may be sent.
    [[nodiscard]] Metres end() const { return min(route_->length, route_->authority_limit); }

    [[nodiscard]] std::string text(Metres position) const {
        const Location place = route_->locate(position);
        const Track& track = layout_->network.tracks[place.track.index];
        return text_of(place.position + track.origin) + " on " + quote(track.name);
    }

    [[nodiscard]] std::optional<Metres> start(const Field& field, const TrainType* type) const {
        if (route_ == nullptr) {
            static_cast<void>(field.as<Metres>(any_sign));
            return std::nullopt;
        }
        if (field) {
            return on_leg(field, route_->legs.front());
        }
        if (!is_finite(route_->begin)) {
            return 0_m;
        }
        if (type == nullptr) {
            return std::nullopt;
        }
        const bool behind_point = !route_->passages.empty() && route_->passages.front().toe == 0_m;
        return type->vehicle.length +
               (behind_point ? route_->passages.front().zone.front + clear_of_mark : 0_m);
    }

    /// `after` decides between stops of the same name.
    [[nodiscard]] std::optional<Call> call(const Section& keys, Metres after) const {
        const Field at = keys.required("at");
        const std::optional<std::string> written = at.text("a stop's name, a position, or 'end'");
        const std::optional<TrackId> track = layout_->read_track_name(keys["track"]);
        if (!written || route_ == nullptr || (keys["track"] && !track)) {
            return std::nullopt;
        }
        const Leg* leg = track ? route_->leg_on(*track) : nullptr;
        if (track && (leg == nullptr || leg->from >= route_->length)) {
            keys["track"].refuse("the train's route does not pass " + quote(keys["track"].node().text));
            return std::nullopt;
        }
        if (*written == "end") {
            if (leg != nullptr && leg->to != route_->length) {
                keys["track"].refuse(
                    "'end' is the end of the route, which is not on this track; write a position");
            }
            return Call{"end", end()};
        }
        const std::vector<Stop> stops = stops_on(leg);
        if (const std::optional<Metres> position = named(stops, *written, after)) {
            return Call{*written, *position};
        }
        if (!looks_like_a_position(*written)) {
            refuse_stop(at, stops);
            return std::nullopt;
        }
        if (leg == nullptr && route_->legs.front().to != route_->length) {
            at.refuse("the route has several tracks; add 'track' to say which one " + quote(*written) +
                      " is on");
            return std::nullopt;
        }
        const std::optional<Metres> position = on_leg(at, leg != nullptr ? *leg : route_->legs.front());
        return position ? std::optional{Call{printable(trimmed(*written)), *position}} : std::nullopt;
    }

private:
    [[nodiscard]] std::optional<Metres> on_leg(const Field& field, const Leg& leg) const {
        const std::size_t track = leg.track.index;
        const auto position = read_position(field, layout_->network.tracks[track], layout_->known[track]);
        return position ? std::optional{leg.on_route(*position)} : std::nullopt;
    }

    /// Those of one leg, or of the whole route. In order.
    [[nodiscard]] std::vector<Stop> stops_on(const Leg* leg) const {
        std::vector<Stop> stops = route_->features.stops;
        std::erase_if(stops, [&](const Stop& stop) {
            return leg != nullptr ? stop.position < leg->from || stop.position > leg->to
                                  : stop.position > route_->length;
        });
        return stops;
    }

    static std::optional<Metres> named(const std::vector<Stop>& stops, const std::string& name,
                                       Metres after) {
        std::optional<Metres> found;
        for (const Stop& stop : stops) {
            if (stop.name == name && (!found || *found <= after)) {
                found = stop.position;
            }
        }
        return found;
    }

    void refuse_stop(const Field& at, const std::vector<Stop>& stops) const {
        const std::string& name = at.node().text;
        if (!std::ranges::all_of(layout_->known, &TrackKnowledge::stops)) {
            at.reading().note_fault();
            return;
        }
        for (const Track& track : layout_->network.tracks) {
            if (named(track.features.stops, name, 0_m)) {
                at.refuse("the stop " + quote(name) + " is on track " + quote(track.name) +
                          "; the call must be on that track, and the route must pass it");
                return;
            }
        }
        Names names{"end"};
        std::ranges::transform(stops, std::back_inserter(names), &Stop::name);
        at.refuse("unknown stop " + quote(name) + "; " + advice(name, names));
    }

    const Route* route_;
    const Layout* layout_;
};

std::optional<Metres> read_start(const Section& train, const Route* route, const TrainType* type,
                                 const RoutePlaces& places) {
    const std::optional<Metres> start = places.start(train["start"], type);
    if (!start || route == nullptr || type == nullptr) {
        return start;
    }
    const Metres length = type->vehicle.length;
    const Field blamed = train["start"].or_else(train.field());
    if (*start - length < route->begin) {
        blamed.refuse("the train is " + text_of(length) +
                      " long, so its rear would lie behind the begin of its " + "route; start it " +
                      text_of(length - *start) + " further on, or begin the route a track earlier");
        return std::nullopt;
    }
    if (*start > places.end()) {
        blamed.refuse("the train's front would lie beyond " + places.text(places.end()) +
                      ", where its route ends; lengthen the route");
        return std::nullopt;
    }
    return start;
}

/// `at_boundary` is not known if the start is faulty.
void read_times(const Section& train, std::optional<bool> at_boundary, const TrainType* type,
                Timetable& timetable) {
    const Soundness sound(train.field().reading());
    train["enter"].read(timetable.enter);
    timetable.departure = timetable.enter.value_or(Time{});
    train["depart"].read_or_never(timetable.departure);
    train["entry_speed"].read(timetable.entry_speed);
    if (!sound) {
        return;
    }
    bool is_fitted = true;
    train["fitted"].read(is_fitted);
    if (!timetable.enter && !is_fitted) {
        timetable.enter = timetable.departure;
    }
    if (!timetable.enter && at_boundary.value_or(true) && timetable.departure != Time::never()) {
        timetable.enter = max(timetable.departure - entry_lead, Time{});
    }
    if (timetable.enter && *timetable.enter > timetable.departure) {
        train["enter"].refuse("the train would enter after its departure at " +
                              text_of(timetable.departure.seconds()));
    }
    if (timetable.entry_speed > 0_mps && (!timetable.enter || timetable.departure == Time::never())) {
        train["entry_speed"].refuse(
            "only a train that enters and departs has one; add 'enter', or remove this key");
    } else if (type != nullptr && timetable.entry_speed > type->vehicle.max_speed) {
        train["entry_speed"].refuse("this is above the train's max_speed of " +
                                    text_of(type->vehicle.max_speed));
    }
}

std::optional<Distribution> read_delay(const Field& field) {
    Distribution delay;
    read_distribution(field, delay);
    return field ? std::optional{std::move(delay)} : std::nullopt;
}

/// Holds the written times of one train in order.
class PlannedTimes {
public:
    explicit PlannedTimes(Time departure) : latest_(departure < Time::never() ? departure : Time{}) {}

    std::optional<Time> arrival(const Field& field) {
        const std::optional<Time> time = field.as<Time>();
        if (time && *time <= latest_) {
            field.refuse("this is not after " + text_of(latest_.seconds()) +
                         ", which the train's timetable has before it; times count from the begin of the "
                         "mission");
        }
        latest_ = max(latest_, time.value_or(latest_));
        return time;
    }

    Time departure(const Field& field, std::optional<Time> arrival) {
        const std::optional<Time> time = field.as<Time>();
        if (time && arrival && *time < *arrival) {
            field.refuse("this is before the call's arrival at " + text_of(arrival->seconds()) +
                         "; write a later time, or 'dwell' for how long the train stands");
        }
        latest_ = max(latest_, time.value_or(latest_));
        return time.value_or(Time{});
    }

private:
    Time latest_;
};

std::vector<Call> read_calls(const Field& field, std::optional<Metres> start, const RoutePlaces& places,
                             PlannedTimes& times) {
    std::vector<Call> calls;
    Metres last = start.value_or(-Metres::infinite());
    for (const Field& item : field.items("a list such as [{at: Alpha, dwell: 60 s}]")) {
        const Section keys(item, {"at", "track", "dwell", "arrive", "depart", "dwell_delay"});
        const Time dwell = keys["dwell"].as<Time>().value_or(Time{});
        const std::optional<Time> arrival = times.arrival(keys["arrive"]);
        const Time not_before = times.departure(keys["depart"], arrival);
        const std::optional<Distribution> delay = read_delay(keys["dwell_delay"]);
        const std::optional<Call> call = places.call(keys, last);
        if (!call) {
            continue;
        }
        if (call->position <= last) {
            keys["at"].refuse(quote(call->name) + " does not lie beyond " +
                              (calls.empty() ? "the train's start" : "the call before") + ", at " +
                              places.text(last));
        } else if (call->position > places.end()) {
            keys["at"].refuse(quote(call->name) + " lies beyond the fouling mark at " +
                              places.text(places.end()) +
                              "; call before it, or lead the route over the point");
        } else {
            last = call->position;
            calls.push_back({call->name, last, dwell, not_before, arrival, delay});
        }
    }
    return calls;
}

void settle_ending(const Section& train, const Route& route, const RoutePlaces& places,
                   Timetable& timetable) {
    const bool can_run_out = !is_finite(route.authority_limit);
    if (train["joins"]) {
        if (timetable.departure == Time::never() || (train["ending"] && timetable.ending != Ending::stays)) {
            train["joins"].refuse(
                "a train that joins another departs, and stays; check 'depart' and 'ending'");
        }
        // It makes this call where it meets the other train.
        timetable.calls.push_back({"coupling", places.end()});
        timetable.ending = Ending::stays;
        return;
    }
    if (timetable.departure == Time::never()) {
        if (!timetable.calls.empty()) {
            train["calls"].refuse("a train that never departs makes no calls; remove them, or let it depart");
        }
        timetable.ending = Ending::stays;
        return;
    }
    if (!train["ending"]) {
        timetable.ending = can_run_out ? Ending::runs_out : Ending::stays;
    }
    if (timetable.ending == Ending::runs_out && !can_run_out) {
        train["ending"].refuse("the route ends at " + places.text(route.length) +
                               ", which is no boundary; write 'stays' or 'leaves', or lengthen the route");
    } else if (timetable.ending != Ending::runs_out && timetable.calls.empty()) {
        timetable.calls.push_back({"end", places.end()});
        if (places.end() <= timetable.start) {
            train["start"]
                .or_else(train.field())
                .refuse(
                    "the train starts at the end of its route; change its 'direction', or write 'depart: "
                    "never'");
        }
    }
}

/// For a timetable whose ending is settled.
void settle_service(const Section& train, std::optional<Time> arrival, const ChanceDelays& delays,
                    Timetable& timetable) {
    if (timetable.departure == Time::never()) {
        for (const char* key : {"arrive", "entry_delay", "dwell_delay"}) {
            if (train[key]) {
                train[key].refuse("this has no effect on a train that never departs; remove it");
            }
        }
        return;
    }
    const bool is_parked_at_its_only_call = timetable.ending == Ending::stays && timetable.calls.size() == 1;
    if (delays.dwell && (timetable.calls.empty() || is_parked_at_its_only_call)) {
        train["dwell_delay"].refuse(
            "the train has no call that it departs from; add 'calls', or remove this");
    }
    delays.fill_in(timetable);
    if (!arrival) {
        return;
    }
    if (timetable.ending == Ending::runs_out) {
        timetable.planned_exit = arrival;
    } else if (timetable.calls.back().planned_arrival) {
        train["arrive"].refuse(
            "the train ends at its last call, which has an 'arrive' too; keep one of them");
    } else {
        timetable.calls.back().planned_arrival = arrival;
    }
}

}  // namespace

void ChanceDelays::fill_in(Timetable& timetable) const {
    if (!timetable.entry_delay) {
        timetable.entry_delay = entry;
    }
    for (Call& call : timetable.calls) {
        if (!call.dwell_delay) {
            call.dwell_delay = dwell;
        }
    }
}

ChanceDelays read_chance_delays(const Section& keys) {
    return {read_delay(keys["entry_delay"]), read_delay(keys["dwell_delay"])};
}

std::optional<Timetable> read_timetable(const Section& train, const Route* route, const TrainType* type,
                                        const Layout& layout, std::optional<Metres> formed_at) {
    const RoutePlaces places(route, layout);
    const std::optional<Metres> start = formed_at ? formed_at : read_start(train, route, type, places);
    const bool placed = start && route != nullptr;
    Timetable timetable{start.value_or(0_m)};
    const Soundness times_are_sound(train.field().reading());
    read_times(train, placed ? std::optional{*start == 0_m && !is_finite(route->begin)} : std::nullopt, type,
               timetable);
    if (formed_at) {
        timetable.enter = Time::never();
    }
    const bool timed = static_cast<bool>(times_are_sound);
    PlannedTimes planned(timetable.departure);
    timetable.calls = read_calls(train["calls"], start, places, planned);
    const std::optional<Time> arrival = planned.arrival(train["arrive"]);
    const ChanceDelays delays = read_chance_delays(train);
    train["ending"].choose(timetable.ending, {"runs_out", "leaves", "stays"});
    if (placed && times_are_sound) {
        settle_ending(train, *route, places, timetable);
        settle_service(train, arrival, delays, timetable);
    }
    return placed && timed ? std::optional{std::move(timetable)} : std::nullopt;
}

}  // namespace headway::config
