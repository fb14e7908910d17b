#include "config/train_types.hpp"

#include <algorithm>

#include "config/presets.hpp"
#include "config/railtoolkit.hpp"
#include "config/tables.hpp"
#include "config/text/merge.hpp"
#include "onboard/braking/lambda.hpp"

namespace headway::config {
namespace {

constexpr Range train_lengths{0.1, 10'000};
constexpr Range brake_times{0, 600};

const Names& type_keys() {
    static const Names keys{"preset",
                            "file",
                            "id",
                            "length",
                            "mass",
                            "max_speed",
                            "tractive_effort",
                            "brakes",
                            "brake_position",
                            "rotating_mass_factor",
                            "driven_share",
                            "adhesion",
                            "traction_rise",
                            "traction_cut_off",
                            "resistance",
                            "gradient_at",
                            "driver_braking",
                            "true_brakes",
                            "train_data"};
    return keys;
}

std::vector<TractionPoint> read_tractive_effort(const Field& field) {
    if (!field.is_list()) {
        return {{0_mps, field.as<Force>().value_or(Force{})}};
    }
    if (field.node().children.empty()) {
        field.refuse("the table is empty; write one force, or rows of [speed, force]");
    }
    std::vector<TractionPoint> points;
    for (const Field& row : field.items()) {
        const std::vector<Field> cells = row.row(2, "a row as [speed, force]");
        if (cells.empty()) {
            continue;
        }
        const std::optional<Speed> speed = cells[0].as<Speed>();
        const Force force = cells[1].as<Force>().value_or(Force{});
        if (speed && !points.empty() && *speed <= points.back().speed) {
            cells[0].refuse(quote(cells[0].node().text) +
                            " is not above the row before; rows are in rising order");
        }
        if (speed) {
            points.push_back({*speed, force});
        }
    }
    return points;
}

Resistance read_resistance(const Field& field) {
    const Section keys(field, {"constant", "linear", "quadratic"});
    Resistance resistance;
    keys["constant"].read(resistance.constant);
    keys["linear"].read(resistance.linear);
    keys["quadratic"].read(resistance.quadratic);
    return resistance;
}

/// All but the brakes.
Vehicle read_vehicle(const Section& keys) {
    Vehicle vehicle;
    keys.required("length").read(vehicle.length, train_lengths);
    keys.required("mass").read(vehicle.mass, {1});
    keys.required("max_speed").read(vehicle.max_speed, a_running_speed);
    vehicle.tractive_effort = read_tractive_effort(keys.required("tractive_effort"));
    keys["rotating_mass_factor"].read(vehicle.rotating_mass_factor, {1, 2});
    keys["driven_share"].read(vehicle.driven_share, above_zero_to_one);
    keys["adhesion"].read(vehicle.adhesion, above_zero_to_one);
    keys["traction_rise"].read(vehicle.traction_rise, brake_times);
    keys["traction_cut_off"].read(vehicle.traction_cut_off, brake_times);
    vehicle.resistance = read_resistance(keys["resistance"]);
    keys["gradient_at"].choose(vehicle.gradient_at, {"whole_train", "front"});
    return vehicle;
}

/// All but the brakes.
TrainData read_train_data(const Field& field, const Vehicle& truth) {
    const Section keys(field,
                       {"length", "max_speed", "traction_cut_off", "rotating_mass", "service_brake_interface",
                        "traction_cut_off_interface", "adhesion_independent_brake", "slippery_rail"});
    TrainData data{
        .length = truth.length, .max_speed = truth.max_speed, .traction_cut_off = truth.traction_cut_off};
    keys["length"].read(data.length, train_lengths);
    keys["max_speed"].read(data.max_speed, a_running_speed);
    keys["traction_cut_off"].read(data.traction_cut_off, brake_times);
    if (keys["rotating_mass"].is_word()) {
        static_cast<void>(keys["rotating_mass"].one_of({"unknown"}, "value", "a share such as 6 %"));
    } else {
        data.rotating_mass =
            keys["rotating_mass"].as<double>(zero_to_one).value_or(truth.rotating_mass_factor - 1);
    }
    keys["service_brake_interface"].read(data.service_brake_interface);
    keys["traction_cut_off_interface"].read(data.traction_cut_off_interface);
    keys["adhesion_independent_brake"].read(data.adhesion_independent_brake);
    keys["slippery_rail"].read(data.slippery_rail);
    return data;
}

std::variant<GammaBrakes, LambdaBrakes> read_brakes(const Field& field) {
    const Soundness sound(field.reading());
    const Section keys(field, {"lambda", "emergency", "service", "emergency_build_up", "service_build_up",
                               "k_dry", "k_wet"});
    if (keys["lambda"]) {
        if (sound && field.node().children.size() > 1) {
            field.refuse("brakes have either 'lambda' or tables, not both");
        }
        return LambdaBrakes{keys["lambda"].number(Measure::percentage, {30, 250}).value_or(100)};
    }
    GammaBrakes brakes;
    read_table(keys.required("emergency"), brakes.emergency, above_zero);
    read_table(keys.required("service"), brakes.service, above_zero);
    keys.required("emergency_build_up").read(brakes.emergency_build_up, brake_times);
    keys.required("service_build_up").read(brakes.service_build_up, brake_times);
    read_table(keys["k_dry"], brakes.k_dry, above_zero_to_one);
    read_table(keys["k_wet"], brakes.k_wet, above_zero_to_one);
    return brakes;
}

void read_true_brakes(const Field& field, const TrainData& data, Vehicle& vehicle) {
    const auto* lambda = std::get_if<LambdaBrakes>(&data.brakes);
    const GammaBrakes nominal = lambda != nullptr
                                    ? convert_lambda(*lambda, data.brake_position, vehicle.length)
                                    : std::get<GammaBrakes>(data.brakes);
    vehicle.emergency_brake = {nominal.emergency, nominal.emergency_build_up};
    vehicle.service_brake = {nominal.service, nominal.service_build_up};
    const Section keys(field, {"strength", "build_up_factor", "emergency", "service", "emergency_build_up",
                               "service_build_up"});
    constexpr Range factors{0, 10, true};
    read_distribution(keys["strength"], vehicle.brake_strength, Measure::share, factors);
    read_distribution(keys["build_up_factor"], vehicle.build_up_factor, Measure::share, factors);
    read_table(keys["emergency"], vehicle.emergency_brake.deceleration, above_zero);
    read_table(keys["service"], vehicle.service_brake.deceleration, above_zero);
    keys["emergency_build_up"].read(vehicle.emergency_brake.build_up, brake_times);
    keys["service_build_up"].read(vehicle.service_brake.build_up, brake_times);
}

/// SUBSET-026 3.13.3.2. It is reported at the type, because the brakes may be those of a preset.
void check_lambda_holds(const Field& field, const TrainType& type) {
    const Speed speed = max(type.vehicle.max_speed, type.train_data.max_speed);
    const Metres length = max(type.vehicle.length, type.train_data.length);
    const Metres longest = type.train_data.brake_position == BrakePosition::passenger_p ? 900_m : 1500_m;
    if (speed > 200_kmh) {
        field.refuse("the lambda model holds up to 200 km/h, and this train reaches " + text_of(speed) +
                     "; give 'brakes' as tables");
    }
    if (length > longest) {
        field.refuse("in this brake position the lambda model holds up to " + text_of(longest) +
                     ", and this train is " + text_of(length) + " long; give 'brakes' as tables");
    }
}

TrainType read_type(const Section& keys) {
    TrainType type{read_vehicle(keys)};
    type.train_data = read_train_data(keys["train_data"], type.vehicle);
    const Soundness sound(keys.field().reading());
    type.train_data.brakes = read_brakes(keys.required("brakes"));
    keys["brake_position"].choose(type.train_data.brake_position, {"passenger_P", "freight_P", "freight_G"});
    if (sound && std::holds_alternative<LambdaBrakes>(type.train_data.brakes)) {
        check_lambda_holds(keys.field(), type);
    }
    read_true_brakes(keys["true_brakes"], type.train_data, type.vehicle);
    keys["driver_braking"].read(type.driver_braking, a_drivers_braking);
    return type;
}

}  // namespace

TrainTypes::TrainTypes(Field declared) : declared_(std::move(declared)) {
    for (const Field& entry : declared_.entries("a map from names to train types")) {
        if (names_a_file(entry.node().key)) {
            entry.refuse("this name would be taken for that of a file; choose one with no '/' or '.yaml'");
        }
        read(entry, {entry.node().key});
    }
}

const TrainType* TrainTypes::read(const Field& type) {
    if (!type) {
        return nullptr;
    }
    const auto [entry, is_new] = by_fingerprint_.try_emplace(type.node().fingerprint());
    if (is_new || !entry->second) {
        entry->second = read(type, {});
    }
    return entry->second ? &*entry->second : nullptr;
}

std::optional<TrainType> TrainTypes::read(const Field& type, Names chain) {
    const Soundness sound(type.reading());
    if (!type.is_scalar() &&
        !type.expect(Node::Kind::map, "the name of a type such as regional, a railtoolkit file, or a map")) {
        return std::nullopt;
    }
    const Node map = resolved(type, chain);
    const bool lacks_base = std::ranges::any_of(map.children, [](const Node& entry) {
        return likely_meant(entry.key, {"preset", "file"}).has_value();
    });
    const Section keys(lacks_base ? type.with(map).without_its_base() : type.with(map), type_keys());
    TrainType result = read_type(keys);
    return sound && !lacks_base ? std::optional{std::move(result)} : std::nullopt;
}

Node TrainTypes::resolved(const Field& type, Names& chain) {
    Node own = long_form(type.node(), names_a_file(type.node().text) ? "file" : "preset");
    const Field preset = type.is_scalar() ? Field(type.reading(), own.find("preset"), type.path())
                                          : type.below(own.find("preset"), "preset");
    const Field file = type.is_scalar() ? Field(type.reading(), own.find("file"), type.path())
                                        : type.below(own.find("file"), "file");
    const Field id = type.below(own.find("id"), "id");
    Node base{Node::Kind::map, own.place};
    if (preset && file) {
        file.refuse("a type starts from either 'preset' or 'file', not both");
        base = faulty(own.place);
    } else if (file) {
        base = read_railtoolkit_train(file, id);
    } else if (id) {
        id.refuse("'id' chooses a train in a file; add 'file', or remove it");
        base = faulty(own.place);
    } else if (preset) {
        base = named(preset, chain);
    }
    if (!own.is_map()) {
        return own;
    }
    for (const char* key : {"preset", "file", "id"}) {
        own.remove(key);
    }
    if (!base.is_map()) {
        type.reading().note_fault();
        own.add("preset", faulty(own.place));
        return own;
    }
    // A name alone adds nothing, so a fault in the type is still one of the place that declares it.
    if (!type.is_scalar()) {
        merge(base, own, type.reading());
    }
    return base;
}

Node TrainTypes::named(const Field& name, Names& chain) {
    const std::string& text = name.node().text;
    const Node* own = declared_ && name.is_scalar() ? declared_.node().find(text) : nullptr;
    const bool in_chain = std::ranges::find(chain, text) != chain.end();
    if (own != nullptr && !in_chain && chain.size() < deepest_nesting) {
        chain.push_back(text);
        return resolved(declared_.below(own, text), chain);
    }
    // A type may take the name of the preset that it starts from.
    if (const Node* preset = find_preset("trains", text, name.reading())) {
        return *preset;
    }
    if (own != nullptr) {
        name.refuse(in_chain ? "the type " + quote(text) + " starts from itself; name another"
                             : "types start from each other more than 64 deep");
    } else if (!declared_ || declared_.is_map()) {
        Names names = preset_names("trains");
        for (const Field& entry : declared_.entries("")) {
            names.push_back(entry.node().key);
        }
        static_cast<void>(name.one_of(names, "train type"));
    }
    return faulty(name.node().place);
}

}  // namespace headway::config
