#pragma once

#include <simgrid/forward.h>

#include <deque>
#include <simgrid/s4u/Actor.hpp>
#include <simgrid/s4u/Semaphore.hpp>
#include <vector>

#include "sim/engine/medium.hpp"

// Only simgrid_engine.cpp includes this.
namespace headway {

/// Half of `Time`'s resolution, in seconds. SimGrid warns about sleeps that are much shorter.
constexpr double shortest_sleep = 0.5e-6;

/// Carries a medium's transmissions over SimGrid links. Their ends are the only times that a mission takes
/// from SimGrid's clock.
class SharedLinks {
public:
    /// Builds the links in `zone`, which is a new star zone. The mission starts now.
    SharedLinks(Medium& medium, simgrid::s4u::NetZone& zone);

    /// For the actor that has just played a turn at `now`. It starts what that turn began, and lets time pass
    /// until the next turn is due or a transmission ends.
    void follow_turn(Time now);
    /// For an actor, once the mission has ended.
    void close();

private:
    /// An actor that waits for one transmission at a time. Waiting for any of many would cost each turn time
    /// in proportion to their number.
    struct Carrier {
        simgrid::s4u::ActorPtr actor;
        simgrid::s4u::SemaphorePtr call = simgrid::s4u::Semaphore::create(0);
        Transmission load;
    };

    void begin(const Transmission& transmission);
    void carry(Carrier& carrier);
    void wait_for_end(Time due);

    Medium* medium_;
    double clock_at_start_;
    std::vector<simgrid::s4u::Host*> senders_;  ///< Each behind its link.
    simgrid::s4u::Host* receiver_;
    std::deque<Carrier> carriers_;
    std::vector<Carrier*> idle_;
    std::vector<TransmissionEnd> ended_;
    simgrid::s4u::SemaphorePtr news_ = simgrid::s4u::Semaphore::create(0);
    bool is_awaited_ = false;
};

}  // namespace headway
