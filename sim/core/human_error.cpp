#include "sim/core/human_error.hpp"

#include <algorithm>
#include <array>

#include "sim/core/chance.hpp"

namespace headway {
namespace {

bool concerns(const ErrorRule& rule, const Duty& duty) {
    return rule.by_dispatcher == is_dispatchers(duty.act) && rule.act.value_or(duty.act) == duty.act &&
           (!rule.train || rule.train == duty.train);
}

bool fits(const ErrorRule& rule, Fallibility::Opening opening) {
    using enum Fallibility::Opening;
    const bool is_early = rule.kind == ErrorKind::early;
    if (opening == out_of_turn) {
        return is_early && rule.act && !rule.by_dispatcher;
    }
    return opening == due || is_early == (opening == before);
}

Address address_of(const Duty& duty, std::size_t rule, std::uint64_t occasion) {
    return {occasion, static_cast<std::uint32_t>(rule * act_count + static_cast<std::size_t>(duty.act))};
}

}  // namespace

std::string_view name_of(Act act) {
    constexpr std::array<std::string_view, act_count> names{
        "accelerate", "brake", "stop", "acknowledge",    "report",  "change_mode",  "couple",
        "close_desk", "order", "lift", "on_sight_route", "release", "written_order"};
    return names.at(static_cast<std::size_t>(act));
}

std::string_view name_of(ErrorKind kind) {
    constexpr std::array<std::string_view, error_kinds> names{"omitted", "wrong",     "early",
                                                              "late",    "too_short", "too_long"};
    return names.at(static_cast<std::size_t>(kind));
}

Level level_of(Act act) {
    return act <= Act::acknowledge ? Level::skill : Level::rule;
}

double error_chance(Level level, bool is_stressed) {
    constexpr std::array<double, 3> at_best{0.001, 0.01, 0.1};
    return at_best.at(static_cast<std::size_t>(level)) * (is_stressed ? 2 : 1);
}

Slip Fallibility::make(const Moment& moment, const Duty& duty, std::size_t rule,
                       std::uint64_t occasion) const {
    const ErrorRule& own = (*rules_)[rule];
    const Address address = address_of(duty, rule, occasion);
    const Chance& chance = moment.chance;
    const auto any_kind = [&] {
        return static_cast<ErrorKind>(chance.one_of({duty.owner, "kind of error"}, address, error_kinds));
    };
    return {own.kind ? *own.kind : any_kind(),
            chance.duration({duty.owner, "size of error"}, address, own.by),
            own.noticed_after ? chance.duration({duty.owner, "noticing"}, address, *own.noticed_after)
                              : Time::never(),
            own.distance, own.factor};
}

std::optional<Slip> Fallibility::by_chance(const Moment& moment, const Duty& duty,
                                           std::uint64_t occasion) const {
    for (std::size_t index = 0; index < rules_->size(); ++index) {
        const ErrorRule& rule = (*rules_)[index];
        if (rule.at || !concerns(rule, duty)) {
            continue;
        }
        const double probability =
            rule.chance.value_or(error_chance(rule.level.value_or(level_of(duty.act)), rule.is_stressed));
        const Source source(duty.owner, rule.by_dispatcher ? "dispatcher error" : "driver error");
        if (moment.chance.happens(source, address_of(duty, index, occasion), probability)) {
            return make(moment, duty, index, occasion);
        }
    }
    return std::nullopt;
}

std::optional<Slip> Fallibility::by_time(const Moment& moment, const Duty& duty, Opening opening) {
    for (std::size_t index = 0; index < rules_->size(); ++index) {
        const ErrorRule& rule = (*rules_)[index];
        const std::uint64_t bit = std::uint64_t{1} << index;
        if (rule.at && moment.now >= *rule.at && (spent_ & bit) == 0 && concerns(rule, duty) &&
            fits(rule, opening)) {
            spent_ |= bit;
            return make(moment, duty, index, 0);
        }
    }
    return std::nullopt;
}

}  // namespace headway
