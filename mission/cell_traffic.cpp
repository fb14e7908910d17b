#include "mission/cell_traffic.hpp"

#include <stdexcept>

#include "sim/core/overloaded.hpp"

namespace headway {
namespace {

bool is_message(const CellTraffic::Cargo& cargo) {
    return !std::holds_alternative<std::monostate>(cargo);
}

}  // namespace

CellTraffic::CellTraffic(const CellMap& map, const MessageSizes& sizes, const Chance& chance,
                         std::optional<std::vector<TransmissionEnd>> ends)
    : map_(&map),
      sizes_(&sizes),
      knows_ends_(ends.has_value()),
      ends_(std::move(ends).value_or(std::vector<TransmissionEnd>{})) {
    for (const CellLink& link : map.links) {
        const char* source = link.way == RadioWay::uplink ? "uplink background" : "downlink background";
        links_.push_back({{map.cells[link.cell.index].name, source}});
        draw_packet(Time{}, CellLinkId{links_.size() - 1}, chance);
    }
}

void CellTraffic::draw_packet(Time now, CellLinkId link, const Chance& chance) {
    LinkState& state = links_[link.index];
    const Rate rate{map_->links[link.index].background / sizes_->background_packet};
    if (const Time wait = chance.wait(state.background, {state.packets++}, rate); wait < Time::never()) {
        packets_.post(now + wait, link);
    }
}

bool CellTraffic::admit(Time now, CellLinkId link, const Cargo& cargo) {
    LinkState& state = links_[link.index];
    if (state.on_air >= map_->links[link.index].queue) {
        state.load.dropped += is_message(cargo) ? 1U : 0U;
        return false;
    }
    if (state.on_air++ == 0) {
        state.busy_since = now;
    }
    if (!knows_ends_) {
        const Overloaded size{[&](std::monostate) { return sizes_->background_packet; },
                              [&](const auto& message) { return sizes_->of(message); }};
        begun_.push_back({tickets_, link.index, std::visit(size, cargo)});
    }
    on_air_.emplace(tickets_++, OnAir{link, now, cargo});
    return true;
}

const CellTraffic::OnAir& CellTraffic::ending_next() const {
    const auto found = on_air_.find(ends_[played_].ticket);
    if (found == on_air_.end()) {
        throw std::logic_error("a transmission ends that is not on the air");
    }
    return found->second;
}

std::optional<TrainId> CellTraffic::next_train() const {
    if (next_end() > packets_.next_time()) {
        return std::nullopt;
    }
    return std::visit(Overloaded{[](std::monostate) { return std::optional<TrainId>(); },
                                 [](const auto& message) { return std::optional(message.train); }},
                      ending_next().cargo);
}

CellTraffic::Cargo CellTraffic::take_next(const Chance& chance) {
    const Time now = next_time();
    if (next_end() > now) {
        const CellLinkId link = packets_.take();
        admit(now, link, {});
        draw_packet(now, link, chance);
        return {};
    }
    const OnAir ended = ending_next();
    on_air_.erase(ends_[played_++].ticket);
    LinkState& state = links_[ended.link.index];
    if (--state.on_air == 0) {
        state.load.busy += now - state.busy_since;
    }
    if (is_message(ended.cargo)) {
        ++state.load.carried;
        state.load.on_air += now - ended.since;
        state.load.longest_on_air = max(state.load.longest_on_air, now - ended.since);
    }
    return ended.cargo;
}

std::vector<CellLoad> CellTraffic::loads(Time now) const {
    std::vector<CellLoad> loads;
    loads.reserve(links_.size());
    for (const LinkState& state : links_) {
        loads.push_back(state.load);
        loads.back().busy += state.on_air > 0 ? now - state.busy_since : Time{};
    }
    for (const auto& [ticket, one] : on_air_) {
        Time& longest = loads[one.link.index].longest_on_air;
        longest = is_message(one.cargo) ? max(longest, now - one.since) : longest;
    }
    return loads;
}

}  // namespace headway
