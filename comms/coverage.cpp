#include "comms/coverage.hpp"

#include <algorithm>

namespace headway {
namespace {

// The parts of the address of an episode. Connection attempts take those from `first_attempt` on.
constexpr std::uint32_t wait_part = 0;
constexpr std::uint32_t duration_part = 1;
constexpr std::uint32_t first_attempt = 2;

/// Keeps a series moving, however high its rate.
constexpr Time shortest_wait = Time::from_microseconds(1);

}  // namespace

Coverage::Coverage(const RadioParameters& parameters, const Features& route, Metres start,
                   std::string_view train_name, const Chance& chance)
    : parameters_(&parameters),
      route_(&route),
      bursts_{{train_name, "radio bursts"}},
      connection_losses_{{train_name, "connection losses"}} {
    start_at(start, train_name);
    draw_burst(chance);
    draw_connection_loss(chance);
}

void Coverage::start_at(Metres start, std::string_view name) {
    next_border_ = static_cast<std::size_t>(
        std::ranges::count_if(route_->cell_borders, [&](Metres border) { return border <= start; }));
    stretch_ = route_->radio.step_at(start);
    next_place_ = min(next_border(), route_->radio.to(stretch_));
    in_hole_since_ = route_->radio.value(stretch_) == RadioCoverage::covered ? Time::never() : Time{};
    local_outages_.clear();
    handovers_ = {name, "handovers"};
    holes_ = {name, "radio holes"};
}

Coverage Coverage::restarted(Metres start, std::string_view lap_name) const {
    Coverage next = *this;
    next.start_at(start, lap_name);
    return next;
}

Metres Coverage::next_border() const {
    return next_border_ < route_->cell_borders.size() ? route_->cell_borders[next_border_]
                                                      : Metres::infinite();
}

Coverage::Outage Coverage::lasting(Time from, Time drawn_from, const Distribution& duration, Source source,
                                   std::uint64_t episode, const Chance& chance) {
    return {.from = from,
            .until = drawn_from + chance.duration(source, {episode, duration_part}, duration),
            .source = source,
            .episode = episode,
            .duration = &duration,
            .drawn_from = drawn_from};
}

bool Coverage::is_over(Outage& outage, Time time, const Chance& chance) const {
    while (outage.until <= time && outage.attempt != 0 &&
           chance.happens(outage.source, {outage.episode, outage.attempt++},
                          parameters_->reconnection_failure)) {
        outage.until += parameters_->reconnection_retry;
        outage.duration = nullptr;
    }
    return outage.until <= time;
}

void Coverage::draw_burst(const Chance& chance) {
    const std::uint64_t episode = bursts_.episodes++;
    const Time from =
        bursts_.next.until +
        max(chance.wait(bursts_.source, {episode, wait_part}, parameters_->burst_rate), shortest_wait);
    bursts_.next = lasting(from, from, parameters_->burst_duration, bursts_.source, episode, chance);
}

void Coverage::draw_connection_loss(const Chance& chance) {
    Series& losses = connection_losses_;
    const std::uint64_t episode = losses.episodes++;
    const Time from = losses.next.until +
                      max(chance.wait(losses.source, {episode, wait_part}, parameters_->connection_loss_rate),
                          shortest_wait);
    losses.next = lasting(from, from + parameters_->loss_detection, parameters_->reconnection, losses.source,
                          episode, chance);
    losses.next.attempt = first_attempt;
}

void Coverage::pass_edge_of_hole(Time time, const Chance& chance) {
    ++stretch_;
    if (route_->radio.value(stretch_) != RadioCoverage::covered) {
        in_hole_since_ = min(in_hole_since_, time);
        return;
    }
    // A connection outlasts a hole that is over before its loss is noticed.
    if (time - in_hole_since_ > parameters_->loss_detection) {
        local_outages_.push_back(
            lasting(in_hole_since_, time, parameters_->reconnection, holes_, stretch_, chance));
        local_outages_.back().attempt = first_attempt;
    } else {
        local_outages_.push_back({.from = in_hole_since_, .until = time});
    }
    in_hole_since_ = Time::never();
}

[[gnu::noinline]] void Coverage::pass_places(const MotionStep& step, const Chance& chance) {
    while (step.end_front >= next_place_) {
        const Time time = step.start + Time{step.time_to(next_place_)};
        if (next_border() <= next_place_) {
            local_outages_.push_back(
                lasting(time, time, parameters_->handover_break, handovers_, next_border_, chance));
            ++next_border_;
        } else {
            pass_edge_of_hole(time, chance);
        }
        next_place_ = min(next_border(), route_->radio.to(stretch_));
    }
}

bool Coverage::is_up(Time time, const Chance& chance) {
    while (bursts_.next.until <= time) {
        draw_burst(chance);
    }
    while (is_over(connection_losses_.next, time, chance)) {
        draw_connection_loss(chance);
    }
    for (auto outage = local_outages_.begin(); outage != local_outages_.end();) {
        outage = is_over(*outage, time, chance) ? local_outages_.erase(outage) : outage + 1;
    }
    const auto begun = [&](const Outage& outage) { return outage.from <= time; };
    return time < in_hole_since_ && !begun(bursts_.next) && !begun(connection_losses_.next) &&
           std::ranges::none_of(local_outages_, begun);
}

void Coverage::redraw(Outage& outage, Time now, const Chance& chance) {
    if (outage.duration == nullptr || outage.until <= now) {
        return;
    }
    if (const std::optional<Time> duration = chance.duration_again(
            outage.source, {outage.episode, duration_part}, *outage.duration, now - outage.drawn_from)) {
        outage.until = outage.drawn_from + *duration;
    }
}

void Coverage::redraw(Series& series, Rate rate, Time now, const Chance& chance) {
    Outage& next = series.next;
    if (next.from > now) {
        if (const std::optional<Time> wait =
                chance.wait_again(next.source, {next.episode, wait_part}, rate)) {
            const Time shift = now + max(*wait, shortest_wait) - next.from;
            next.from += shift;
            next.drawn_from += shift;
            next.until += shift;
        }
    }
    redraw(next, now, chance);
}

void Coverage::redraw(Time now, const Chance& chance) {
    redraw(bursts_, parameters_->burst_rate, now, chance);
    redraw(connection_losses_, parameters_->connection_loss_rate, now, chance);
    for (Outage& outage : local_outages_) {
        redraw(outage, now, chance);
    }
}

}  // namespace headway
