#include "config/trains.hpp"

#include <algorithm>
#include <set>

#include "config/formations.hpp"
#include "config/operations.hpp"
#include "config/presets.hpp"
#include "config/recorded_train.hpp"
#include "config/sections.hpp"
#include "config/standing.hpp"
#include "config/timetable.hpp"
#include "config/traffic.hpp"
#include "onboard/braking/braking_model.hpp"
#include "sim/core/route_builder.hpp"

namespace headway::config {
namespace {

constexpr std::size_t most_trains = 10'000;

/// The sections that the scenario states for all trains, and that each train may override.
struct Equipment {
    Node driver{Node::Kind::map};
    Node onboard{Node::Kind::map};
    Node radio{Node::Kind::map};
    Node position{Node::Kind::map};
    Node sensors{Node::Kind::map};

    [[nodiscard]] Equipment overridden_by(const Section& keys) const {
        const Field own_position = keys["position"];
        const Node long_position = own_position ? long_form(own_position.node(), "source") : Node{};
        return {layered(keys["driver"], "driver", driver), layered(keys["onboard"], "onboard", onboard),
                layered(keys["radio"], "radio", radio),
                layered(own_position ? own_position.with(long_position) : own_position, "position", position),
                layered(keys["sensors"], "sensors", sensors)};
    }

    void read(const Section& keys, const Layout& layout, Acceleration usual_braking, TrainSpec& train) const {
        train.driver = read_driver(keys["driver"].with(driver), usual_braking);
        train.onboard = read_onboard(keys["onboard"].with(onboard));
        train.radio = read_radio(keys["radio"].with(radio));
        Positioning positioning = read_positioning(keys["position"].with(position),
                                                   keys["sensors"].with(sensors), layout.surroundings);
        train.localiser = positioning.localiser;
        train.sensors = std::move(positioning.sensors);
    }
};

/// Builds each route once.
class Routes {
public:
    Routes(const Layout& layout, std::vector<Route>& routes)
        : layout_(&layout), builder_(layout.network), routes_(&routes) {}

    /// Nothing if the route, or the length of a track on it, is faulty.
    std::optional<RouteId> read(const Section& train) {
        const Soundness sound(train.field().reading());
        const Field field = train["route"];
        const std::vector<Field> steps =
            field.is_scalar() ? std::vector{field} : field.items("the tracks in order, such as [west, east]");
        std::vector<TrackId> tracks;
        tracks.reserve(steps.size());
        for (const Field& step : steps) {
            tracks.push_back(layout_->read_track_name(step).value_or(TrackId{}));
        }
        const std::optional<std::size_t> way = train["direction"].one_of({"up", "down"}, "direction");
        if (!field && layout_->names_known && layout_->network.tracks.size() > 1) {
            static_cast<void>(train.required("route"));
        } else if (!field) {
            tracks.emplace_back();
        }
        if (!sound || !layout_->connections_known || !train.field().is_map()) {
            return std::nullopt;
        }
        try {
            const RouteId id =
                find_or_build(tracks, way ? std::optional{static_cast<Direction>(*way)} : std::nullopt);
            const auto is_known = [&](const Leg& leg) {
                return layout_->known[leg.track.index].extent && layout_->known[leg.track.index].ends;
            };
            return std::ranges::all_of((*routes_)[id.index].legs, is_known) ? std::optional{id}
                                                                            : std::nullopt;
        } catch (const RouteError& failure) {
            (failure.step < steps.size() ? steps[failure.step] : field).refuse(failure.what());
            return std::nullopt;
        }
    }

private:
    using Key = std::pair<std::vector<std::uint32_t>, std::optional<Direction>>;

    RouteId find_or_build(const std::vector<TrackId>& tracks, std::optional<Direction> direction) {
        Key asked{{}, direction};
        std::ranges::transform(tracks, std::back_inserter(asked.first), &TrackId::index);
        if (!ids_.contains(asked)) {
            Route route = builder_.build(tracks, direction);
            const auto [taken, is_new] =
                ids_.try_emplace({asked.first, route.legs.front().direction}, routes_->size());
            if (is_new) {
                routes_->push_back(std::move(route));
            }
            ids_.emplace(asked, taken->second);
        }
        return ids_.at(asked);
    }

    const Layout* layout_;
    RouteBuilder builder_;
    std::vector<Route>* routes_;
    std::map<Key, RouteId> ids_;
};

class TrainReader {
public:
    TrainReader(const Section& top, const Layout& layout, const NationalValues* national, Scenario& scenario)
        : layout_(&layout),
          national_(national),
          built_(&scenario.routes),
          routes_(layout, scenario.routes),
          types_(top["train_types"]),
          formations_(scenario),
          common_(Equipment{}.overridden_by(top)) {
        // Its faults are then named by their own path, also where every train overrides them.
        TrainSpec unused;
        common_.read(top, layout, unused.driver.braking, unused);
    }

    TrainSpec read(const Field& field) {
        const Section keys(
            field, {"name",        "type",    "route",  "direction",   "start",       "depart",  "enter",
                    "entry_speed", "calls",   "ending", "recording",   "driver",      "onboard", "radio",
                    "position",    "sensors", "arrive", "entry_delay", "dwell_delay", "mode",    "joins",
                    "formed_from", "part",    "fitted", "again_after"});
        const Soundness sound(field.reading());
        TrainSpec train{keys.required("name").name().value_or("")};
        if (!train.name.empty() && !names_.insert(train.name).second) {
            keys["name"].refuse("another train is already named " + quote(train.name) +
                                "; in a repeat, write a name such as T${index + 1}");
        }
        formations_.read_names(keys, train);
        const TrainType* type = types_by_train_.emplace_back(read_type(keys, train));
        const std::optional<RouteId> route = routes_.read(keys);
        std::optional<Metres> formed_at;
        if (type != nullptr && route) {
            train.route = *route;
            train.vehicle = type->vehicle;
            train.train_data = type->train_data;
            formed_at = train.formed_from.empty() ? std::nullopt : formations_.start_of(keys, train);
        }
        const bool has_place = route && (formed_at || !keys["formed_from"]);
        const std::optional<Timetable> timetable =
            read_timetable(keys, has_place ? &(*built_)[route->index] : nullptr, type, *layout_, formed_at);
        common_.overridden_by(keys).read(
            keys, *layout_, type != nullptr ? type->driver_braking : train.driver.braking, train);
        train.recording = read_recorded_motion(keys["recording"]);
        const std::vector modes{Mode::full_supervision, Mode::on_sight, Mode::staff_responsible,
                                Mode::shunting};
        train.starts_in = read_mode(keys["mode"], modes).value_or(train.starts_in);
        if (type != nullptr && route) {
            check_brakes_hold(keys["type"].or_else(keys["formed_from"]), *type, *route);
        }
        if (type != nullptr && route && timetable) {
            train.timetable = *timetable;
            read_traffic(keys, (*built_)[route->index], train);
            complete(keys, train, static_cast<bool>(sound));
        }
        formations_.note(keys["formed_from"], sound && timetable);
        return train;
    }

    void finish() const {
        check_standing(standing_, *built_, layout_->network);
        formations_.check();
    }

private:
    /// A train that only reverses keeps its type.
    const TrainType* read_type(const Section& keys, const TrainSpec& train) {
        if (keys["type"] || !keys["formed_from"].is_scalar() || keys["part"]) {
            return types_.read(keys.required("type"));
        }
        return train.formed_from.empty() ? nullptr : types_by_train_[train.formed_from.front().index];
    }

    /// For a train whose type, route and timetable are known.
    void complete(const Section& keys, TrainSpec& train, bool is_sound) {
        const Route& route = (*built_)[train.route.index];
        const Timetable& timetable = train.timetable;
        if (train.recording) {
            check_recording_fits(keys, train, route);
        }
        if (!timetable.enter) {
            standing_.push_back({train.name,
                                 train.route,
                                 {timetable.start - train.vehicle.length, timetable.start},
                                 keys["start"].or_else(keys.field())});
        }
        if (train.joins && is_sound) {
            formations_.place_joining(keys, train);
        }
        if (train.starts_in == Mode::shunting && (!is_finite(route.authority_limit) || keys["joins"])) {
            keys["mode"].refuse("shunting needs a route that ends inside the area, and no 'joins'");
        } else if (train.starts_in != Mode::full_supervision && train.recording) {
            keys["mode"].refuse("the train follows a recording, whatever its mode; remove this key");
        }
        if (train.onboard.trips_on_missed_balise &&
            (!train.sensors.balises.fitted || route.features.balises.empty())) {
            keys["onboard"]
                .or_else(keys.field())
                .refuse("'trips_on_missed_balise' needs a balise reader, and 'balises' on the train's route");
        }
    }

    void check_brakes_hold(const Field& field, const TrainType& type, RouteId id) {
        if (national_ == nullptr || !checked_.emplace(&type, id.index).second) {
            return;
        }
        const Route& route = (*built_)[id.index];
        const BrakingModel model = make_braking_model(type.train_data, *national_, route.features.gradient,
                                                      route.features.announced_adhesion);
        if (const std::optional<Metres> position = where_brakes_cannot_hold(model)) {
            const Location place = route.locate(*position);
            const Track& track = layout_->network.tracks[place.track.index];
            field.refuse(
                "the brakes, as the on-board unit assumes them, cannot hold the train on the descent at " +
                text_of(place.position + track.origin) + " on " + quote(track.name) +
                "; give it stronger brakes, or check the gradient");
        }
    }

    const Layout* layout_;
    const NationalValues* national_;
    const std::vector<Route>* built_;
    Routes routes_;
    TrainTypes types_;
    std::vector<const TrainType*> types_by_train_;
    Formations formations_;
    Equipment common_;
    std::set<std::string> names_;
    std::set<std::pair<const TrainType*, std::uint32_t>> checked_;
    std::vector<Standing> standing_;
};

}  // namespace

void read_trains(const Section& top, const Layout& layout, const NationalValues* national,
                 Scenario& scenario) {
    TrainReader reader(top, layout, national, scenario);
    const Field list = top.required("trains");
    const std::vector<Field> items = list.items("a list, with '- ' before each train");
    if (items.size() > most_trains) {
        list.refuse(std::to_string(items.size()) + " trains are more than the limit of 10,000");
        return;
    }
    if (list.is_list() && items.empty()) {
        list.refuse("there is none; a scenario needs at least one train");
    }
    for (const Field& item : items) {
        scenario.trains.push_back(reader.read(item));
    }
    reader.finish();
}

}  // namespace headway::config
