#include "config/railtoolkit.hpp"

#include <algorithm>

namespace headway::config {
namespace {

constexpr auto foreign = Section::Others::ignored;
constexpr Speed reference_speed = 100_kmh;
constexpr Speed head_wind = 15_kmh;

Node quantity(double value, const std::string& unit, Place place) {
    return scalar(number_text(value) + " " + unit, place);
}

Node pair_of(Node first, Node second) {
    Node row{Node::Kind::list, first.place};
    row.children = {std::move(first), std::move(second)};
    return row;
}

/// The top level of a file, if it has the schema `kind`.
std::optional<Section> open(const Field& file, const std::string& kind, Names keys) {
    if (!file.text("the path of a railtoolkit file")) {
        return std::nullopt;
    }
    const Field root(file.reading(), &file.reading().document(file.node(), file.path()), "");
    if (!root.expect(Node::Kind::map, "a railtoolkit " + kind + " file")) {
        return std::nullopt;
    }
    const std::string schema = "https://railtoolkit.org/schema/" + kind + ".json";
    const Field stated = root.below(root.node().find("schema"), "schema");
    if (!stated.is(schema)) {
        stated.or_else(root).refuse("this is no railtoolkit " + kind + " file, which has 'schema: " + schema +
                                    "'");
        return std::nullopt;
    }
    keys.insert(keys.end(), {"schema", "schema_version"});
    Section top(root, std::move(keys), foreign);
    const Field version = top.required("schema_version");
    if (version && !version.is("2022.05")) {
        version.refuse("Headway reads only version 2022.05 of the railtoolkit formats");
        return std::nullopt;
    }
    return top;
}

Names ids_of(const std::vector<Field>& entries) {
    Names ids;
    for (const Field& entry : entries) {
        const Node* id = entry.node().find("id");
        if (id != nullptr && std::ranges::find(ids, id->text) != ids.end()) {
            entry.below(id, "id").refuse("the id " + quote(id->text) + " is used twice");
        }
        ids.push_back(id != nullptr ? id->text : "");
    }
    return ids;
}

std::optional<Field> chosen(const Field& list, const Field& file, const Field& id, const std::string& what) {
    const std::vector<Field> entries = list.items("a list, with '- ' before each " + what);
    if (entries.empty()) {
        if (list.is_list()) {
            list.refuse("the list holds no " + what);
        }
        return std::nullopt;
    }
    if (id) {
        const auto place = id.one_of(ids_of(entries), what);
        return place ? std::optional{entries[*place]} : std::nullopt;
    }
    if (entries.size() > 1) {
        file.refuse("the file holds more than one " + what + "; add 'id' with one of " +
                    listed(ids_of(entries)));
        return std::nullopt;
    }
    return entries.front();
}

struct PathRow {
    double metres = 0;
    double kmh = 0;
    double permille = 0;
    Place place;
};

std::vector<PathRow> read_rows(const Field& sections) {
    std::vector<PathRow> rows;
    const std::vector<Field> items = sections.items("rows of [position, speed limit, resistance]");
    for (const Field& item : items) {
        const std::vector<Field> cells = item.row(3, "a row as [position, speed limit, resistance]");
        if (cells.empty()) {
            continue;
        }
        // The last row only marks the end, and may hold a limit of zero.
        const auto metres = cells[0].number(Measure::bare, {-1e8, 1e8});
        const auto kmh = cells[1].number(Measure::bare, {0, 1000, &item != &items.back()});
        const auto permille = cells[2].number(Measure::bare, {-500, 500});
        if (metres && !rows.empty() && *metres <= rows.back().metres) {
            cells[0].refuse(quote(cells[0].node().text) +
                            " is not above the row before; rows are in rising order");
        }
        if (metres) {
            rows.push_back({*metres, kmh.value_or(0), permille.value_or(0), item.node().place});
        }
    }
    if (sections.is_list() && items.size() < 2) {
        sections.refuse("a path needs at least two rows, because the last one only marks its end");
    }
    return rows;
}

enum class VehicleType : std::uint8_t { traction_unit, multiple_unit, passenger, freight };

/// Resistance coefficients are shares of the weight.
struct RollingStock {
    VehicleType type = VehicleType::freight;
    Metres length;
    Mass empty;
    Mass load;
    Mass driven;
    std::optional<Speed> speed_limit;
    double rotation = 0;
    double base = 0;
    double rolling = 0;
    double air = 0;
    std::optional<double> braking;
    Node effort;

    [[nodiscard]] bool is_powered() const { return type <= VehicleType::multiple_unit; }
};

Node read_effort(const Field& table) {
    Node rows{Node::Kind::list, table.node().place};
    for (const Field& item : table.items("rows of [speed, force]")) {
        if (const std::vector<Field> cells = item.row(2, "a row as [speed, force]"); !cells.empty()) {
            rows.children.push_back(
                pair_of(quantity(cells[0].number(Measure::bare).value_or(0), "km/h", cells[0].node().place),
                        quantity(cells[1].number(Measure::bare).value_or(0), "N", cells[1].node().place)));
        }
    }
    return rows;
}

RollingStock read_vehicle(const Field& field) {
    const Section keys(field,
                       {"name", "id", "vehicle_type", "power_type", "length", "mass", "load_limit",
                        "mass_traction", "speed_limit", "rotation_mass", "base_resistance",
                        "rolling_resistance", "air_resistance", "a_braking", "tractive_effort"},
                       foreign);
    const Soundness sound(field.reading());
    const auto per_mille = [&](std::string_view key) {
        return keys[key].number(Measure::bare, {0, 1000}).value_or(0) / 1000;
    };
    RollingStock stock;
    keys.required("vehicle_type")
        .choose(stock.type, {"traction unit", "multiple unit", "passenger", "freight"});
    stock.length = Metres{keys.required("length").number(Measure::bare, above_zero).value_or(0)};
    const double tonnes = keys.required("mass").number(Measure::bare, above_zero).value_or(0);
    stock.empty = Mass{1000 * tonnes};
    stock.load = Mass{1000 * keys["load_limit"].number(Measure::bare).value_or(0)};
    stock.driven = Mass{1000 * keys["mass_traction"].number(Measure::bare, above_zero).value_or(tonnes)};
    if (sound && stock.driven > stock.empty) {
        keys["mass_traction"].refuse("more than the vehicle's mass of " + text_of(stock.empty) +
                                     " is on driven axles");
    }
    if (const auto kmh = keys["speed_limit"].number(Measure::bare, {0, 1000, true})) {
        stock.speed_limit = from_kmh(*kmh);
    }
    stock.rotation =
        keys["rotation_mass"].number(Measure::bare, {1, 2}).value_or(stock.is_powered() ? 1.09 : 1.06);
    stock.base = per_mille("base_resistance");
    stock.rolling = per_mille("rolling_resistance");
    stock.air = per_mille("air_resistance");
    stock.braking = keys["a_braking"].number(Measure::bare, {-20, -a_drivers_braking.low});
    if (keys["tractive_effort"]) {
        stock.effort = read_effort(keys["tractive_effort"]);
    } else if (field.is_map()) {
        stock.effort = quantity((0.2 * stock.driven * standard_gravity).si, "N", field.node().place);
    }
    return stock;
}

using Formation = std::vector<const RollingStock*>;

/// constant + linear v + quadratic v², in SI.
struct Polynomial {
    double constant = 0;
    double linear = 0;
    double quadratic = 0;

    /// Adds `force` × ((v + `wind`) / 100 km/h)².
    void add_drag(Force force, Speed wind) {
        const double factor = force.si / (reference_speed.si * reference_speed.si);
        constant += factor * wind.si * wind.si;
        linear += factor * 2 * wind.si;
        quadratic += factor;
    }
};

/// The wagons follow Sauthoff in a passenger train, and Strahl in a freight train.
Node resistance(const RollingStock& engine, const Formation& wagons, bool passenger, Place place) {
    Polynomial sum{
        (standard_gravity * (engine.base * engine.driven + engine.rolling * (engine.empty - engine.driven)))
            .si};
    sum.add_drag(standard_gravity * engine.empty * engine.air, head_wind);
    // Each coefficient is the mean over the wagons, by count.
    Force mean_weight;
    for (const RollingStock* wagon : wagons) {
        mean_weight += standard_gravity * (wagon->empty + wagon->load) / static_cast<double>(wagons.size());
    }
    for (const RollingStock* wagon : wagons) {
        sum.constant += mean_weight.si * wagon->base;
        sum.linear += passenger ? (mean_weight * wagon->rolling / reference_speed).si : 0;
        sum.add_drag(mean_weight * wagon->air, passenger ? head_wind : 0_kmh);
    }
    Node map{Node::Kind::map, place};
    map.add("constant", quantity(sum.constant, "N", place));
    map.add("linear", quantity(sum.linear, "N/(m/s)", place));
    map.add("quadratic", quantity(sum.quadratic, "N/(m/s)2", place));
    return map;
}

Node train_type(const RollingStock& engine, const Formation& wagons, Place place) {
    Formation all = wagons;
    all.push_back(&engine);
    Metres length;
    Mass empty;
    Mass loaded;
    Mass inertia;
    Speed top_speed = Speed::infinite();
    bool passenger = false;
    for (const RollingStock* stock : all) {
        length += stock->length;
        empty += stock->empty;
        loaded += stock->empty + stock->load;
        inertia += stock->empty * stock->rotation;
        top_speed = min(top_speed, stock->speed_limit.value_or(top_speed));
        passenger |= stock->type == VehicleType::passenger || stock->type == VehicleType::multiple_unit;
    }
    Node type{Node::Kind::map, place};
    type.add("length", scalar(number_text(length.si, 15) + " m", place));
    type.add("mass", quantity(loaded.si, "kg", place));
    if (is_finite(top_speed)) {
        type.add("max_speed", quantity(top_speed.si, "m/s", place));
    }
    type.add("rotating_mass_factor", quantity(inertia / empty, "", place));
    type.add("driven_share", quantity(engine.driven / loaded, "", place));
    type.add("tractive_effort", engine.effort);
    type.add("resistance", resistance(engine, wagons, passenger, place));
    type.add("driver_braking",
             quantity(-engine.braking.value_or(passenger ? -0.375 : -0.225), "m/s2", place));
    // Assumptions: the format holds no ETCS brake data.
    type.add("brakes", {Node::Kind::map, place}).add("lambda", scalar(passenger ? "150 %" : "75 %", place));
    type.add("brake_position", scalar(passenger ? "passenger_P" : "freight_P", place));
    return type;
}

}  // namespace

Node read_railtoolkit_path(const Field& file, const Field& id) {
    const Soundness sound(file.reading());
    const std::optional<Section> top = open(file, "running-path", {"paths"});
    const std::optional<Field> path = top ? chosen(top->required("paths"), file, id, "path") : std::nullopt;
    if (!path) {
        return faulty(file.node().place);
    }
    const Section keys(*path, {"name", "id", "points_of_interest", "characteristic_sections"}, foreign);
    const std::vector<PathRow> rows = read_rows(keys.required("characteristic_sections"));
    if (!sound) {
        return faulty(file.node().place);
    }
    Node limits{Node::Kind::list, rows.front().place};
    Node gradients = limits;
    std::for_each(rows.begin(), rows.end() - 1, [&](const PathRow& row) {
        const Node from = quantity(row.metres, "m", row.place);
        limits.children.push_back(pair_of(from, quantity(row.kmh, "km/h", row.place)));
        gradients.children.push_back(pair_of(from, quantity(row.permille, "permille", row.place)));
    });
    Node track{Node::Kind::map, file.node().place};
    track.add("origin", quantity(rows.front().metres, "m", rows.front().place));
    track.add("length", quantity(rows.back().metres - rows.front().metres, "m", rows.back().place));
    track.add("speed_limit", std::move(limits));
    track.add("gradient", std::move(gradients));
    return track;
}

Node read_railtoolkit_train(const Field& file, const Field& id) {
    const Soundness sound(file.reading());
    const std::optional<Section> top = open(file, "rolling-stock", {"trains", "vehicles"});
    if (!top) {
        return faulty(file.node().place);
    }
    const std::optional<Field> train = chosen(top->required("trains"), file, id, "train");
    const std::vector<Field> vehicles =
        top->required("vehicles").items("a list, with '- ' before each vehicle");
    std::vector<RollingStock> stock;
    std::ranges::transform(vehicles, std::back_inserter(stock), read_vehicle);
    const Names ids = ids_of(vehicles);
    if (!train || !(*top)["vehicles"].is_list()) {
        return faulty(file.node().place);
    }
    const Field listing = Section(*train, {"name", "id", "formation"}, foreign).required("formation");
    Formation formation;
    for (const Field& item : listing.items("a list of the ids of vehicles")) {
        if (const auto place = item.one_of(ids, "vehicle")) {
            formation.push_back(&stock[*place]);
        }
    }
    const auto first_powered = std::ranges::find_if(formation, &RollingStock::is_powered);
    if (sound && first_powered == formation.end()) {
        listing.refuse("the train has no 'traction unit' or 'multiple unit' to move it");
    }
    if (!sound) {
        return faulty(file.node().place);
    }
    const RollingStock& engine = **first_powered;
    formation.erase(first_powered);
    return train_type(engine, formation, listing.node().place);
}

}  // namespace headway::config
