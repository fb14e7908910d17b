#include "config/operations.hpp"

#include <algorithm>

#include "config/stretches.hpp"
#include "config/tables.hpp"

namespace headway::config {
namespace {

using Kind = Order::Kind;

constexpr std::size_t most_orders = 10'000;
/// For the dispatcher, the radio and the brakes. Assumed.
constexpr Time usual_notice{120_s};

DispatcherParameters read_dispatcher(const Field& field, RbcParameters& rbc) {
    const Section keys(
        field, {"response_time", "entry_time", "talk_time", "after_trip", "written_orders", "sweep_after"});
    DispatcherParameters dispatcher;
    read_distribution(keys["response_time"], dispatcher.response_time);
    read_distribution(keys["entry_time"], dispatcher.entry_time);
    read_distribution(keys["talk_time"], dispatcher.talk_time);
    dispatcher.releases = !keys["after_trip"].is("never");
    if (dispatcher.releases) {
        const std::vector valid{Mode::full_supervision, Mode::on_sight, Mode::staff_responsible};
        rbc.after_trip = read_mode(keys["after_trip"], valid, "never").value_or(rbc.after_trip);
    }
    keys["written_orders"].read(dispatcher.gives_written_orders);
    keys["sweep_after"].read_or_never(dispatcher.sweep_after);
    return dispatcher;
}

std::string takes_none(Kind kind) {
    return "the order " + quote(name_of(kind)) + " takes none";
}

void read_restriction(const Section& keys, const Layout& layout, PlannedOrder& planned,
                      Operations& operations) {
    refuse_keys(keys, {"train"}, takes_none(Kind::restrict));
    const std::optional<Speed> speed = keys.required("speed").as<Speed>({(5_kmh).si});
    const Time notice = keys["notice"].as<Time>().value_or(usual_notice);
    const std::vector<TrackStretch> place = read_place(keys.required("place"), layout);
    if (place.size() > 1) {
        keys["place"].refuse("a restriction lies on one stretch; write another order for each further one");
    } else if (operations.restrictions.size() == most_restrictions) {
        keys.field().refuse("a scenario can have 64 restrictions, and this is one more");
    } else if (speed && !place.empty()) {
        planned.order.restriction = static_cast<std::uint32_t>(operations.restrictions.size());
        operations.restrictions.push_back({place.front(), *speed, planned.at + notice, planned.until});
    }
}

void read_train_order(const Section& keys, const Layout& layout, const Scenario& scenario,
                      PlannedOrder& planned) {
    Order& order = planned.order;
    refuse_keys(keys, order.kind == Kind::stop ? Names{"speed", "notice", "place"} : Names{"speed", "notice"},
                takes_none(order.kind));
    const std::optional<TrainId> id = read_train_name(keys.required("train"), scenario.trains);
    if (!id) {
        return;
    }
    order.train = *id;
    const TrainSpec& train = scenario.trains[id->index];
    const Route& route = scenario.routes[train.route.index];
    if (train.recording) {
        keys["train"].refuse("it follows a recording, whatever it is told; remove its 'recording'");
    }
    if (order.kind == Kind::shunt && (!is_finite(route.authority_limit) || train.joins)) {
        keys["train"].refuse("shunting needs a route that ends inside the area, and no 'joins'");
    }
    planned.is_by_word = order.kind == Kind::shunt && !keys["place"];
    if (order.kind == Kind::stop || planned.is_by_word) {
        return;
    }
    const Field place = keys.required("place");
    const std::optional<TrackStretch> stretch = place ? read_stretch(place, layout) : std::nullopt;
    if (const std::optional<Extent> extent = stretch ? stretch->along(route) : std::nullopt) {
        order.place = *extent;
    } else if (stretch) {
        place.refuse("the route of " + quote(train.name) + " does not pass this track");
    }
}

void read_orders(const Field& field, const Layout& layout, Scenario& scenario) {
    const std::vector<Field> items = field.items("a list such as [{at: 5 min, order: stop, train: T1}]");
    if (items.size() > most_orders) {
        field.refuse(std::to_string(items.size()) + " orders are more than the limit of 10,000");
        return;
    }
    for (const Field& item : items) {
        const Section keys(item, {"order", "at", "until", "train", "place", "speed", "notice"});
        PlannedOrder planned{"order " + std::to_string(&item - items.data() + 1)};
        keys.required("at").read_or_never(planned.at);
        keys["until"].read_or_never(planned.until);
        if (planned.until <= planned.at && planned.at < Time::never()) {
            keys["until"].refuse("this is not after 'at'; times count from the begin of the mission");
        }
        const std::optional<std::size_t> kind =
            keys.required("order").one_of({"restrict", "stop", "hold", "on_sight", "shunt"}, "order");
        if (!kind) {
            continue;
        }
        planned.order.kind = static_cast<Kind>(*kind);
        planned.order.number = static_cast<std::uint32_t>(scenario.operations.orders.size());
        if (planned.order.kind == Kind::restrict) {
            read_restriction(keys, layout, planned, scenario.operations);
        } else {
            read_train_order(keys, layout, scenario, planned);
        }
        scenario.operations.orders.push_back(std::move(planned));
    }
}

}  // namespace

std::optional<Mode> read_mode(const Field& field, const std::vector<Mode>& valid, const std::string& other) {
    Names labels;
    for (const Mode mode : valid) {
        labels.emplace_back(label_of(mode));
    }
    const std::optional<std::string> text = field.text("a mode, such as " + labels.front());
    if (const auto found = std::ranges::find(labels, text); found != labels.end()) {
        return valid[static_cast<std::size_t>(found - labels.begin())];
    }
    if (!other.empty()) {
        labels.push_back(other);
    }
    if (text) {
        field.refuse(quote(*text) + " is no mode that a train can set off in here; write " + listed(labels));
    }
    return std::nullopt;
}

std::optional<TrainId> read_train_name(const Field& field, const std::vector<TrainSpec>& trains,
                                       const std::string& other) {
    if (!field) {
        return std::nullopt;
    }
    Names names;
    for (const TrainSpec& train : trains) {
        if (train.role == Role::train) {
            names.push_back(train.name);
        }
    }
    const std::optional<std::size_t> place = field.one_of(names, "train", other);
    return place ? std::optional(TrainId{*place}) : std::nullopt;
}

void read_handover(const Field& field, const Layout& layout, Scenario& scenario) {
    const Section keys(field, {"rbcs", "link_delay", "break"});
    Operations& operations = scenario.operations;
    const Soundness sound(field.reading());
    for (const Field& item :
         keys.required("rbcs").items("a list such as [{name: A}, {name: B, place: east}]")) {
        const Section area(item, {"name", "place"});
        const std::string name = area.required("name").name().value_or("");
        if (std::ranges::count(operations.rbcs, name, &RbcArea::name) > 0 && !name.empty()) {
            area["name"].refuse("another RBC is already named " + quote(name));
        }
        if (operations.rbcs.empty() && area["place"]) {
            area["place"].refuse("the first RBC has all track that no other has; remove this key");
        }
        operations.rbcs.push_back(
            {name, read_place(operations.rbcs.empty() ? area["place"] : area.required("place"), layout)});
    }
    if (keys["rbcs"] && sound && operations.rbcs.size() < 2) {
        keys["rbcs"].refuse("a handover needs two RBCs or more; add one, with its 'place'");
    }
    keys["link_delay"].read(operations.rbc_link_delay);
    if (keys["break"]) {
        read_distribution(keys["break"], operations.handover_break.emplace());
    }
}

void read_people(const Section& top, const Layout& layout, Scenario& scenario) {
    Operations& operations = scenario.operations;
    read_orders(top["orders"], layout, scenario);
    const Field field = top["dispatcher"];
    const bool is_needed =
        !operations.orders.empty() ||
        std::ranges::any_of(scenario.trains, [](const TrainSpec& one) { return one.joins.has_value(); });
    bool is_there = is_needed || field;
    if (field.is_scalar()) {
        field.read(is_there);
    }
    if (is_there) {
        operations.dispatcher =
            field.is_scalar() ? DispatcherParameters{} : read_dispatcher(field, scenario.rbc);
    } else if (is_needed) {
        field.refuse("'orders' and 'joins' need a dispatcher; write true, or remove those");
    }
    read_errors(top["errors"], scenario);
}

}  // namespace headway::config
