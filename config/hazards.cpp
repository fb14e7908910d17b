#include "config/hazards.hpp"

#include <algorithm>
#include <numeric>

#include "config/condition.hpp"
#include "config/stretches.hpp"

namespace headway::config {
namespace {

constexpr const char* never_occurs =
    "the list is empty, so the hazard could never occur; leave the key out for no limit";

/// It becomes a JSON key, a column, a word of a command and a part of file names.
void check_name(const Field& entry) {
    constexpr std::size_t longest = 40;
    const std::string& name = entry.node().key;
    const auto refuse = [&](const std::string& cause) {
        entry.reading().report(entry.node().key_place, "hazards", quote(name) + cause);
    };
    if (name.size() > longest || name.find_first_of("abcdefghijklmnopqrstuvwxyz") != 0 ||
        name.find_first_not_of("abcdefghijklmnopqrstuvwxyz0123456789_") != std::string::npos) {
        refuse(
            " cannot name a hazard; write up to 40 small letters, digits and '_', with a letter first, such "
            "as 'too_close'");
    } else if (std::ranges::count(all_hazards, name, &HazardInfo::name) > 0) {
        refuse(" is a built-in hazard; choose another name, such as " + quote("own_" + name));
    } else if (name == "any_safety_hazard") {
        refuse(" is kept for Headway's own use; choose another name, such as " + quote("own_" + name));
    }
}

Condition read_condition(const Field& field) {
    const std::optional<std::string> text = field.text("a condition, such as 'gap < 200 m'");
    try {
        Condition condition = text ? parse_condition(*text) : Condition{};
        if (text && !can_hold(condition, widest_ranges())) {
            field.refuse(quote(on_one_line(*text)) +
                         " can never hold: it contradicts itself, or asks for a negative value of a signal "
                         "that has none; check each < and >, and each 'and'");
        }
        return condition;
    } catch (const ValueError& failure) {
        field.refuse(failure.what());
        return {};
    }
}

/// Where the train's front comes into the place and out of it. With no stretch, the place is everywhere.
std::vector<Metres> borders_of(const std::vector<TrackStretch>& place, const Route& route, Metres start) {
    if (place.empty()) {
        return {-Metres::infinite(), Metres::infinite()};
    }
    // The ends belong to the place, however they are rounded.
    constexpr Metres rounding{1e-6};
    std::vector<Extent> parts;
    for (const TrackStretch& stretch : place) {
        if (const std::optional<Extent> part = stretch.along(route)) {
            parts.push_back({part->rear - rounding, part->front + rounding});
        }
    }
    std::erase_if(parts, [&](const Extent& part) { return part.front < start; });
    std::ranges::sort(parts, {}, [](const Extent& part) { return part.rear.si; });
    std::vector<Metres> borders;
    for (const Extent& part : parts) {
        if (!borders.empty() && part.rear <= borders.back()) {
            borders.back() = max(borders.back(), part.front);
        } else {
            borders.insert(borders.end(), {part.rear, part.front});
        }
    }
    return borders;
}

class HazardReader {
public:
    HazardReader(const Layout& layout, const Scenario& scenario, bool trains_are_sound)
        : layout_(&layout), scenario_(&scenario), trains_are_sound_(trains_are_sound) {
        for (const TrainSpec& train : scenario.trains) {
            if (train.role == Role::train) {
                train_names_.push_back(train.name);
            }
        }
    }

    [[nodiscard]] DeclaredHazard read(const Field& entry) const {
        const Soundness sound(entry.reading());
        check_name(entry);
        DeclaredHazard hazard{.name = entry.node().key};
        if (!entry.expect(Node::Kind::map, "a map, such as {when: gap < 200 m}")) {
            return hazard;
        }
        const Section keys(entry, {"when", "for", "place", "trains", "class"});
        hazard.condition = read_condition(keys.required("when"));
        keys["for"].read(hazard.hold);
        keys["class"].choose(hazard.hazard_class, {"safety", "precursor", "service"});
        std::vector<TrackStretch> place;
        for (const Field& item : one_or_more(keys["place"], never_occurs)) {
            if (const std::optional<TrackStretch> stretch = read_stretch(item, *layout_)) {
                place.push_back(*stretch);
            }
        }
        const std::vector<std::size_t> trains = read_trains(keys["trains"]);
        if (sound && trains_are_sound_) {
            hazard.meaning = meaning(keys, hazard.hold, place, trains);
            hazard.borders = borders(keys["place"], place, trains);
        }
        return hazard;
    }

private:
    [[nodiscard]] std::vector<std::size_t> read_trains(const Field& field) const {
        std::vector<std::size_t> trains(field ? 0 : train_names_.size());
        std::iota(trains.begin(), trains.end(), 0);
        for (const Field& item : one_or_more(field, never_occurs)) {
            if (const auto place = trains_are_sound_ ? item.one_of(train_names_, "train") : std::nullopt) {
                trains.push_back(*place);
            }
        }
        return trains;
    }

    [[nodiscard]] std::vector<std::vector<Metres>> borders(const Field& field,
                                                           const std::vector<TrackStretch>& place,
                                                           const std::vector<std::size_t>& trains) const {
        std::vector<std::vector<Metres>> all(scenario_->trains.size());
        for (const std::size_t index : trains) {
            const TrainSpec& train = scenario_->trains[index];
            all[index] = borders_of(place, scenario_->routes[train.route.index], train.timetable.start);
        }
        if (std::ranges::all_of(all, &std::vector<Metres>::empty)) {
            field.refuse(
                "the hazard can never occur, since the place lies ahead of none of its trains; choose one on "
                "their routes");
        }
        return all;
    }

    [[nodiscard]] std::string meaning(const Section& keys, Time hold, const std::vector<TrackStretch>& place,
                                      const std::vector<std::size_t>& trains) const {
        std::string text = on_one_line(keys["when"].node().text);
        if (hold > Time{}) {
            text.append(", for ").append(text_of(hold.seconds()));
        }
        Names stretches;
        for (const TrackStretch& stretch : place) {
            stretches.push_back(in_words(stretch, layout_->network));
        }
        if (!stretches.empty()) {
            text.append(", on ").append(listed(stretches));
        }
        if (keys["trains"]) {
            Names names;
            for (const std::size_t index : trains) {
                names.push_back(train_names_[index]);
            }
            text.append(", of train ").append(listed(names));
        }
        return text;
    }

    const Layout* layout_;
    const Scenario* scenario_;
    bool trains_are_sound_;
    Names train_names_;
};

}  // namespace

std::vector<DeclaredHazard> read_hazards(const Field& field, const Layout& layout, const Scenario& scenario,
                                         bool trains_are_sound) {
    const std::vector<Field> entries =
        field.entries("a map by name, such as {too_close: {when: gap < 200 m}}");
    if (entries.size() > most_declared_hazards) {
        field.refuse(std::to_string(entries.size()) + " hazards are more than the limit of " +
                     std::to_string(most_declared_hazards) + "; join some by 'or', or use two scenarios");
        return {};
    }
    const HazardReader reader(layout, scenario, trains_are_sound);
    std::vector<DeclaredHazard> hazards;
    hazards.reserve(entries.size());
    for (const Field& entry : entries) {
        hazards.push_back(reader.read(entry));
    }
    return hazards;
}

}  // namespace headway::config
