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
      next_border_(static_cast<std::size_t>(
          std::ranges::count_if(route.cell_borders, [&](Metres border) { return border <= start; }))),
      stretch_(route.radio.step_at(start)),
      bursts_{{train_name, "radio bursts"}},
      connection_losses_{{train_name, "connection losses"}},
      handovers_(train_name, "handovers"),
      holes_(train_name, "radio holes") {
    next_place_ = min(next_border(), route.radio.to(stretch_));
    if (route.radio.value(stretch_) != RadioCoverage::covered) {
        in_hole_since_ = Time{};
    }
    draw_burst(chance);
    draw_connection_loss(chance);
}

Metres Coverage::next_border() const {
    return next_border_ < route_->cell_borders.size() ? route_->cell_borders[next_border_]
                                                      : Metres::infinite();
}

Time Coverage::reconnection(Source source, std::uint64_t episode, const Chance& chance) const {
    Time time = chance.duration(source, {episode, duration_part}, parameters_->reconnection);
    for (std::uint32_t attempt = first_attempt;
         time < Time::never() &&
         chance.happens(source, {episode, attempt}, parameters_->reconnection_failure);
         ++attempt) {
        time += parameters_->reconnection_retry;
    }
    return time;
}

void Coverage::draw_burst(const Chance& chance) {
    const std::uint64_t episode = bursts_.episode++;
    const Time from =
        bursts_.next.until +
        max(chance.wait(bursts_.source, {episode, wait_part}, parameters_->burst_rate), shortest_wait);
    bursts_.next = {
        from, from + chance.duration(bursts_.source, {episode, duration_part}, parameters_->burst_duration)};
}

void Coverage::draw_connection_loss(const Chance& chance) {
    Series& losses = connection_losses_;
    const std::uint64_t episode = losses.episode++;
    const Time from = losses.next.until +
                      max(chance.wait(losses.source, {episode, wait_part}, parameters_->connection_loss_rate),
                          shortest_wait);
    losses.next = {from, from + parameters_->loss_detection + reconnection(losses.source, episode, chance)};
}

void Coverage::pass_edge_of_hole(Time time, const Chance& chance) {
    ++stretch_;
    if (route_->radio.value(stretch_) != RadioCoverage::covered) {
        in_hole_since_ = min(in_hole_since_, time);
        return;
    }
    // A connection outlasts a hole that is over before its loss is noticed.
    const bool dropped = time - in_hole_since_ > parameters_->loss_detection;
    local_outages_.push_back(
        {in_hole_since_, dropped ? time + reconnection(holes_, stretch_, chance) : time});
    in_hole_since_ = Time::never();
}

[[gnu::noinline]] void Coverage::pass_places(const MotionStep& step, const Chance& chance) {
    while (step.end_front >= next_place_) {
        const Time time = step.start + Time{step.time_to(next_place_)};
        if (next_border() <= next_place_) {
            local_outages_.push_back(
                {time, time + chance.duration(handovers_, {next_border_}, parameters_->handover_break)});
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
    while (connection_losses_.next.until <= time) {
        draw_connection_loss(chance);
    }
    std::erase_if(local_outages_, [&](const Outage& outage) { return outage.until <= time; });
    const auto begun = [&](const Outage& outage) { return outage.from <= time; };
    return time < in_hole_since_ && !begun(bursts_.next) && !begun(connection_losses_.next) &&
           std::ranges::none_of(local_outages_, begun);
}

}  // namespace headway
