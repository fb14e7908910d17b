#include "sim/engine/simgrid_links.hpp"

#include <algorithm>
#include <simgrid/s4u/Comm.hpp>
#include <simgrid/s4u/Engine.hpp>
#include <simgrid/s4u/Host.hpp>
#include <stdexcept>
#include <tuple>
#include <utility>

namespace headway {

namespace s4u = simgrid::s4u;

SharedLinks::SharedLinks(Medium& medium, s4u::NetZone& zone)
    : medium_(&medium),
      clock_at_start_(s4u::Engine::get_clock()),
      receiver_(zone.create_host(zone.get_name() + " receiver", 1.0)->seal()) {
    for (const double bandwidth : medium.bandwidths()) {
        const std::string number = std::to_string(senders_.size());
        senders_.push_back(zone.create_host(zone.get_name() + " sender " + number, 1.0)->seal());
        const s4u::Link* link = zone.create_link(zone.get_name() + " link " + number, bandwidth)->seal();
        zone.add_route(senders_.back()->get_netpoint(), nullptr, nullptr, nullptr, {s4u::LinkInRoute(link)});
    }
    zone.seal();
}

void SharedLinks::follow_turn(Time now) {
    for (const Transmission& transmission : medium_->take_begun()) {
        begin(transmission);
    }
    if (idle_.size() < carriers_.size()) {
        wait_for_end(medium_->next_due());
    }
    for (TransmissionEnd& end : ended_) {
        end.time = max(end.time, now + Time::from_microseconds(1));
    }
    // Which of two that end together comes first must not rest on SimGrid's scheduling.
    std::ranges::sort(ended_, {},
                      [](const TransmissionEnd& end) { return std::tuple(end.time, end.ticket); });
    for (const TransmissionEnd& end : ended_) {
        medium_->note_end(end);
    }
    ended_.clear();
}

void SharedLinks::close() {
    for (const Carrier& carrier : carriers_) {
        carrier.actor->kill();
    }
}

void SharedLinks::begin(const Transmission& transmission) {
    if (transmission.link >= senders_.size() || transmission.bytes == 0) {
        throw std::logic_error("a transmission needs some bytes, and a link that the mission has");
    }
    if (idle_.empty()) {
        Carrier& added = carriers_.emplace_back();
        added.actor = s4u::Actor::create("carrier", receiver_, [this, &added] { carry(added); });
        idle_.push_back(&added);
    }
    Carrier& carrier = *idle_.back();
    idle_.pop_back();
    carrier.load = transmission;
    carrier.call->release();
}

void SharedLinks::carry(Carrier& carrier) {
    for (;;) {
        carrier.call->acquire();
        s4u::Comm::sendto(senders_[carrier.load.link], receiver_, carrier.load.bytes);
        ended_.push_back({carrier.load.ticket, Time{Seconds{s4u::Engine::get_clock() - clock_at_start_}}});
        idle_.push_back(&carrier);
        if (std::exchange(is_awaited_, false)) {
            news_->release();
        }
    }
}

void SharedLinks::wait_for_end(Time due) {
    const auto left = [&] { return clock_at_start_ + due.seconds().si - s4u::Engine::get_clock(); };
    while (ended_.empty() && left() >= shortest_sleep) {
        is_awaited_ = true;
        news_->acquire_timeout(left());
        is_awaited_ = false;
        // So that all who end at this instant have said so.
        s4u::this_actor::yield();
    }
}

}  // namespace headway
