#include "sim/engine/simgrid_engine.hpp"

#include <algorithm>
#include <cmath>
#include <csignal>
#include <exception>
#include <map>
#include <set>
#include <simgrid/kernel/routing/NetZoneImpl.hpp>
#include <simgrid/s4u/Actor.hpp>
#include <simgrid/s4u/Comm.hpp>
#include <simgrid/s4u/Engine.hpp>
#include <simgrid/s4u/Host.hpp>
#include <simgrid/s4u/Mailbox.hpp>
#include <simgrid/s4u/Semaphore.hpp>
#include <stdexcept>
#include <thread>
#include <tuple>
#include <unordered_map>

#include "sim/engine/simgrid_links.hpp"

namespace headway {
namespace {

namespace s4u = simgrid::s4u;

/// In bytes a second. A transfer gets the size at which it takes the delay that the channel drew. With a rate
/// for each instead, SimGrid's solver would take n rounds over n transfers that start together.
constexpr double link_bandwidth = 1e9;
/// Keeps that size within 64 bits.
constexpr Seconds longest_delay{1e9};

/// Which actors have a host, and which pairs of them a link.
struct Topology {
    std::size_t actors = 0;
    std::set<std::pair<std::size_t, std::size_t>> links;

    static std::pair<std::size_t, std::size_t> link_between(ActorId a, ActorId b) {
        return {std::min(a.index, b.index), std::max(a.index, b.index)};
    }
    friend bool operator<(const Topology& a, const Topology& b) {
        return std::tie(a.actors, a.links) < std::tie(b.actors, b.links);
    }
};

Topology topology_of(const Cast& cast, std::size_t actors) {
    Topology topology{actors, {}};
    for (const auto& [a, b] : cast.radio_links()) {
        if (a == b || a.index >= actors || b.index >= actors) {
            throw std::logic_error("a radio link must join two actors of the mission");
        }
        topology.links.insert(Topology::link_between(a, b));
    }
    return topology;
}

s4u::Engine* start_engine() {
    std::vector<std::string> words{
        "headway", "--log=root.threshold:error",
        // With these three, a transfer takes its latency plus its size over its rate.
        "--cfg=network/model:CM02", "--cfg=network/crosstraffic:0", "--cfg=network/TCP-gamma:0",
        // In KiB. Only the pages that an actor touches take memory.
        "--cfg=contexts/stack-size:1024", "--cfg=debug/clean-atexit:no"};
#ifdef __SANITIZE_ADDRESS__
    // AddressSanitizer cannot follow SimGrid's own switches of stack.
    words.emplace_back("--cfg=contexts/factory:thread");
#endif
    std::vector<char*> arguments;
    arguments.reserve(words.size() + 1);
    for (std::string& word : words) {
        arguments.push_back(word.data());
    }
    int count = static_cast<int>(arguments.size());
    arguments.push_back(nullptr);

    // SimGrid takes over these signals, to print its actors and exit. They belong to the program.
    struct sigaction on_interrupt {};
    struct sigaction on_fault {};
    sigaction(SIGINT, nullptr, &on_interrupt);
    sigaction(SIGSEGV, nullptr, &on_fault);
    auto* engine = new s4u::Engine(&count, arguments.data());
    sigaction(SIGINT, &on_interrupt, nullptr);
    sigaction(SIGSEGV, &on_fault, nullptr);
    return engine;
}

/// The one engine that SimGrid allows a process, with the platforms built on it. SimGrid cannot take a
/// platform down, so missions of the same topology share one.
class Simulator {
public:
    /// It is never destroyed, since SimGrid's own statics may go first.
    static Simulator& instance() {
        static auto* const simulator = new Simulator;
        if (std::this_thread::get_id() != simulator->owner_ || !s4u::Actor::is_maestro()) {
            throw std::logic_error("SimGrid runs one mission at a time, and all on the same thread");
        }
        return *simulator;
    }

    const std::vector<s4u::Host*>& hosts_for(const Topology& topology) {
        auto [place, is_new] = platforms_.try_emplace(topology);
        if (is_new) {
            place->second = build_platform(topology, "platform " + std::to_string(platforms_.size()));
        }
        return place->second;
    }

    s4u::NetZone& new_star_zone() {
        return *beside_root(s4u::create_star_zone("star " + std::to_string(star_zones_++)));
    }

    void run() const { engine_->run(); }

private:
    /// The first run seals the root zone against new children. So a platform is a zone beside the root,
    /// which borrows the root's models as a child would.
    [[nodiscard]] s4u::NetZone* beside_root(s4u::NetZone* zone) const {
        const auto& root = *root_->get_impl();
        zone->get_impl()->set_network_model(root.get_network_model());
        zone->get_impl()->set_cpu_pm_model(root.get_cpu_pm_model());
        zone->get_impl()->set_host_model(root.get_host_model());
        return zone;
    }

    [[nodiscard]] std::vector<s4u::Host*> build_platform(const Topology& topology,
                                                         const std::string& name) const {
        s4u::NetZone* zone = beside_root(s4u::create_full_zone(name));
        std::vector<s4u::Host*> hosts;
        hosts.reserve(topology.actors);
        for (std::size_t actor = 0; actor < topology.actors; ++actor) {
            // Actors compute in no simulated time, so the speed is of no account.
            hosts.push_back(zone->create_host(name + " host " + std::to_string(actor), 1.0)->seal());
        }
        for (const auto& [a, b] : topology.links) {
            s4u::Link* link = zone->create_link(name + " link " + std::to_string(a) + "-" + std::to_string(b),
                                                link_bandwidth);
            link->set_sharing_policy(s4u::Link::SharingPolicy::FATPIPE)->seal();
            zone->add_route(hosts[a]->get_netpoint(), hosts[b]->get_netpoint(), nullptr, nullptr,
                            {s4u::LinkInRoute(link)});
        }
        zone->seal();
        return hosts;
    }

    std::thread::id owner_ = std::this_thread::get_id();
    s4u::Engine* engine_ = start_engine();
    s4u::NetZone* root_ = s4u::create_empty_zone("root");
    std::map<Topology, std::vector<s4u::Host*>> platforms_;
    std::size_t star_zones_ = 0;
};

/// One mission on SimGrid. A single baton passes among the actors in the cast's order, so neither SimGrid's
/// clock nor its scheduling can change a result. The clock follows the mission's time, and only
/// `SharedLinks` reads it.
class Performance {
public:
    Performance(Cast& cast, Medium* medium) : cast_(cast), medium_(medium) {}

    void run() {
        Simulator& simulator = Simulator::instance();
        const std::vector<std::string> names = cast_.actor_names();
        topology_ = topology_of(cast_, names.size());
        fetch_turn();
        if (!turn_) {
            return;
        }
        const std::vector<s4u::Host*>& hosts = simulator.hosts_for(topology_);
        if (medium_ != nullptr) {
            shared_links_.emplace(*medium_, simulator.new_star_zone());
        }
        players_.resize(names.size());
        for (std::size_t index = 0; index < names.size(); ++index) {
            players_[index].actor =
                s4u::Actor::create(names[index], hosts[index], [this, index] { act(ActorId{index}); });
        }
        clock_at_start_ = s4u::Engine::get_clock();
        simulator.run();
        if (failure_) {
            std::rethrow_exception(failure_);
        }
    }

private:
    struct Player {
        s4u::ActorPtr actor;
        s4u::SemaphorePtr baton = s4u::Semaphore::create(0);
        /// A mailbox delivers in the order of sending, and radio messages overtake each other. So each
        /// transfer in flight has a mailbox to itself.
        std::vector<s4u::Mailbox*> mailboxes;
        std::vector<s4u::Mailbox*> idle_mailboxes;
    };

    struct Flight {
        ActorId to;
        s4u::Mailbox* mailbox = nullptr;
        std::string bytes;
    };

    /// The life of one S4U actor.
    void act(ActorId self) {
        Player& player = players_[self.index];
        // Every actor starts before the first turn, and then waits for the baton.
        if (self.index + 1 == players_.size()) {
            pass_baton();
        }
        for (player.baton->acquire(); turn_; player.baton->acquire()) {
            play_own_turns(self);
            pass_baton();
        }
        drop_transfers_to(self);
    }

    void play_own_turns(ActorId self) {
        try {
            while (turn_ && turn_->actor == self) {
                play(*turn_);
                if (shared_links_) {
                    shared_links_->follow_turn(turn_->time);
                }
                fetch_turn();
            }
        } catch (...) {
            // An exception cannot cross from an actor's stack to the caller's.
            failure_ = std::current_exception();
            turn_.reset();
        }
    }

    void fetch_turn() {
        turn_ = cast_.next_turn();
        if (turn_ && turn_->actor.index >= topology_.actors) {
            throw std::logic_error("a turn names an actor that the mission does not have");
        }
    }

    /// To the actor whose turn is next, or to all once the mission has ended.
    void pass_baton() {
        if (turn_) {
            players_[turn_->actor.index].baton->release();
            return;
        }
        if (shared_links_) {
            shared_links_->close();
        }
        for (const Player& player : players_) {
            player.baton->release();
        }
    }

    void play(const Turn& turn) {
        const std::string received = turn.transfer ? receive(*turn.transfer, turn.actor) : std::string();
        // From the start and not from the last turn, so that rounding does not add up.
        const double wait = clock_at_start_ + turn.time.seconds().si - s4u::Engine::get_clock();
        if (wait >= shortest_sleep) {
            s4u::this_actor::sleep_for(wait);
        }
        sent_.clear();
        cast_.play_turn(received, sent_);
        for (Transfer& transfer : sent_) {
            send(transfer, turn);
        }
    }

    void send(Transfer& transfer, const Turn& turn) {
        if (transfer.from != turn.actor ||
            !topology_.links.contains(Topology::link_between(transfer.from, transfer.to))) {
            throw std::logic_error("a transfer must leave the actor whose turn it is, over one of its links");
        }
        if (transfer.arrival < turn.time || flights_.contains(transfer.serial)) {
            throw std::logic_error("a transfer needs a serial number of its own and an arrival not yet past");
        }
        Flight& flight = flights_[transfer.serial];
        flight = {transfer.to, take_mailbox(players_[transfer.to.index]), std::move(transfer.bytes)};

        const Seconds delay = min((transfer.arrival - turn.time).seconds(), longest_delay);
        const auto size = static_cast<std::uint64_t>(std::llround(delay.si * link_bandwidth));
        flight.mailbox->put_init(&flight.bytes, std::max<std::uint64_t>(size, 1))->detach();
    }

    std::string receive(std::uint64_t serial, ActorId self) {
        const auto flight = flights_.find(serial);
        if (flight == flights_.end() || flight->second.to != self) {
            throw std::logic_error("a turn names a transfer that is not on its way to that actor");
        }
        s4u::Mailbox* mailbox = flight->second.mailbox;
        std::string bytes = std::move(*mailbox->get<std::string>());
        players_[self.index].idle_mailboxes.push_back(mailbox);
        flights_.erase(flight);
        return bytes;
    }

    static s4u::Mailbox* take_mailbox(Player& receiver) {
        if (receiver.idle_mailboxes.empty()) {
            s4u::Mailbox* mailbox =
                s4u::Mailbox::by_name(receiver.actor->get_host()->get_name() + " mailbox " +
                                      std::to_string(receiver.mailboxes.size()));
            // With a fixed receiver, a transfer starts when it is sent and not when it is asked for.
            mailbox->set_receiver(receiver.actor);
            return receiver.mailboxes.emplace_back(mailbox);
        }
        s4u::Mailbox* mailbox = receiver.idle_mailboxes.back();
        receiver.idle_mailboxes.pop_back();
        return mailbox;
    }

    /// Leaves the links and mailboxes empty for the next mission.
    void drop_transfers_to(ActorId self) {
        for (s4u::Mailbox* mailbox : players_[self.index].mailboxes) {
            mailbox->clear();
            mailbox->set_receiver(nullptr);
        }
    }

    Cast& cast_;
    Medium* medium_;
    std::optional<SharedLinks> shared_links_;
    Topology topology_;
    std::vector<Player> players_;
    std::optional<Turn> turn_;
    std::unordered_map<std::uint64_t, Flight> flights_;
    std::vector<Transfer> sent_;
    double clock_at_start_ = 0;
    std::exception_ptr failure_;
};

}  // namespace

void run_on_simgrid(Cast& cast, Medium* medium) {
    Performance(cast, medium).run();
}

}  // namespace headway
