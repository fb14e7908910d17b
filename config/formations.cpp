#include "config/formations.hpp"

#include <algorithm>

#include "config/operations.hpp"
#include "config/stretches.hpp"
#include "sim/core/same_place.hpp"

namespace headway::config {
namespace {

constexpr Metres rounding{1e-3};

Extent planned_end(const TrainSpec& train) {
    return {planned_last_front(train) - train.vehicle.length, planned_last_front(train)};
}

}  // namespace

std::optional<TrainId> Formations::read_former(const Field& field) const {
    const std::optional<std::string> name = field.text("the name of a train");
    if (!name) {
        return std::nullopt;
    }
    const auto found = std::ranges::find(scenario_->trains, *name, &TrainSpec::name);
    if (found == scenario_->trains.end()) {
        field.refuse("no train " + quote(*name) +
                     " is listed before this one; check the name, or list it earlier");
        return std::nullopt;
    }
    const TrainId id{static_cast<std::size_t>(found - scenario_->trains.begin())};
    if (!is_sound_[id.index]) {
        field.reading().note_fault();
        return std::nullopt;
    }
    if (found->timetable.ending != Ending::stays || found->recording) {
        field.refuse(quote(*name) +
                     " must stay at its last call; give it 'ending: stays', and no 'recording'");
        return std::nullopt;
    }
    return id;
}

void Formations::read_names(const Section& keys, TrainSpec& train) const {
    const std::vector<Field> names = one_or_more(keys["formed_from"], "the list is empty; name a train");
    for (const Field& name : names) {
        if (const std::optional<TrainId> former = read_former(name)) {
            train.formed_from.push_back(*former);
        }
    }
    if (train.formed_from.size() != names.size()) {
        train.formed_from.clear();
    }
    if (const auto part = keys["part"].one_of({"front", "rear"}, "part")) {
        train.part = *part == 0 ? Part::front : Part::rear;
    }
    if (keys["part"] && names.size() != 1) {
        keys["part"].refuse(
            "this is a part of the one train that 'formed_from' names; name one, or remove this");
    }
    for (const char* key : {"start", "enter", "entry_speed", "entry_delay", "recording"}) {
        if (keys["formed_from"] && keys[key]) {
            keys[key].refuse("a train that is formed from others starts where they stand; remove this key");
        }
    }
    train.joins = read_former(keys["joins"]);
    if (keys["joins"] && keys["recording"]) {
        keys["recording"].refuse("a train that joins another must be driven; remove this key");
    }
}

std::optional<Metres> Formations::start_of(const Section& keys, const TrainSpec& formed) const {
    const Field field = keys["formed_from"];
    const std::vector<TrainId>& ids = formed.formed_from;
    const auto joins = [&](std::size_t one, std::size_t other) {
        return train(ids[one]).joins == ids[other];
    };
    if (ids.size() > 2 || (ids.size() == 2 && !joins(0, 1) && !joins(1, 0))) {
        field.refuse("name one train, or two of which one 'joins' the other");
        return std::nullopt;
    }
    Metres length;
    Metres start = -Metres::infinite();
    for (const TrainId id : ids) {
        const Extent part = part_of(planned_end(train(id)), formed.part, formed.vehicle.length);
        const std::optional<Extent> here = same_place(route_of(train(id)), part, route_of(formed));
        if (!here || here->front > route_of(formed).length + rounding) {
            keys["route"].or_else(field).refuse("the route must cover all the track on which " +
                                                quote(train(id).name) + " ends; begin it there");
            return std::nullopt;
        }
        length += train(id).vehicle.length;
        start = max(start, here->front);
    }
    if (formed.part == Part::whole && abs(length - formed.vehicle.length) > rounding) {
        keys["type"].refuse("this is " + text_of(formed.vehicle.length) + " long, and is formed from " +
                            text_of(length) +
                            " of vehicles; give it that 'length', or say which 'part' it is");
        return std::nullopt;
    }
    return start;
}

void Formations::place_joining(const Section& keys, TrainSpec& joiner) const {
    const TrainSpec& partner = train(*joiner.joins);
    const Route& route = route_of(joiner);
    const std::optional<Extent> there = same_place(route_of(partner), planned_end(partner), route);
    const std::vector<Call>& calls = joiner.timetable.calls;
    const Metres last = calls.size() > 1 ? calls[calls.size() - 2].position : joiner.timetable.start;
    if (!there || there->rear > min(route.length, route.authority_limit) || there->rear <= last) {
        keys["joins"].refuse(quote(partner.name) +
                             " does not end on this train's route, beyond its start and " +
                             "its calls; change the 'route', or the last call of that train");
    } else if (partner.joins || std::ranges::count(scenario_->trains, joiner.joins, &TrainSpec::joins) > 0) {
        keys["joins"].refuse(quote(partner.name) +
                             " already joins or is joined; form one train from those two, and join that");
    } else {
        joiner.joins_at = there->rear;
    }
}

void Formations::note(const Field& field, bool is_sound) {
    fields_.push_back(field);
    is_sound_.push_back(is_sound);
}

void Formations::check_successors(TrainId former) const {
    const std::vector<TrainSpec>& trains = scenario_->trains;
    std::vector<const TrainSpec*> formed;
    for (const TrainSpec& one : trains) {
        if (std::ranges::count(one.formed_from, former) > 0) {
            formed.push_back(&one);
        }
    }
    const TrainSpec& own = train(former);
    const TrainSpec& last = *formed.back();
    const Field& blamed = fields_[static_cast<std::size_t>(&last - trains.data())];
    const bool is_coupled =
        own.joins || std::ranges::count(trains, std::optional(former), &TrainSpec::joins) > 0;
    const bool is_whole = formed.size() == 1 && last.part == Part::whole;
    const bool is_split =
        formed.size() == 2 && formed.front()->part != last.part && formed.front()->part != Part::whole &&
        last.part != Part::whole &&
        abs(formed.front()->vehicle.length + last.vehicle.length - own.vehicle.length) <= rounding;
    if (is_coupled && last.formed_from.size() != 2) {
        blamed.refuse(quote(own.name) + " ends coupled to another train; name both in 'formed_from'");
    } else if (!is_whole && !is_split) {
        blamed.refuse("form either one train from all of " + quote(own.name) +
                      ", or one with 'part: front' and one with 'part: rear', whose lengths add up to " +
                      text_of(own.vehicle.length));
    } else if (own.timetable.departure >= Time::never() && !is_coupled) {
        blamed.refuse(quote(own.name) + " never departs; remove it, and give this train a 'start'");
    }
}

void Formations::check() const {
    if (!std::ranges::all_of(is_sound_, std::identity{})) {
        return;
    }
    std::vector<bool> is_checked(fields_.size(), false);
    for (const TrainSpec& one : scenario_->trains) {
        for (const TrainId former : one.formed_from) {
            if (!is_checked[former.index]) {
                is_checked[former.index] = true;
                check_successors(former);
            }
        }
    }
}

}  // namespace headway::config
