#include "mission/simgrid_cast.hpp"

#include "comms/codec.hpp"
#include "mission/cell_traffic.hpp"
#include "sim/core/overloaded.hpp"
#include "sim/engine/simgrid_engine.hpp"

namespace headway {
namespace {

constexpr ActorId world{0};
constexpr ActorId rbc{1};
constexpr ActorId interlocking{2};
constexpr ActorId control_centre{3};
constexpr ActorId dispatcher{4};

ActorId actor_of(TrainId train) {
    return ActorId{train.index + std::size_t{5}};
}

ActorId recipient(const Event& event) {
    return std::visit(Overloaded{
                          [](const Downlink& message) { return actor_of(message.train); },
                          [](const DispatchersWord& word) { return actor_of(word.train); },
                          [](const DriversReport&) { return dispatcher; },
                          [](const DispatcherTurn&) { return dispatcher; },
                          [](const PointCommand&) { return world; },
                          [](const PointRequest&) { return interlocking; },
                          [](const PointRelease&) { return interlocking; },
                          [](const PointDetection&) { return interlocking; },
                          [](const Passing&) { return world; },
                          [](const DetectorTimer&) { return world; },
                          [](const FaultTimer&) { return world; },
                          [](const Relayed& relayed) {
                              return relayed.to == Relay::control_centre ? control_centre : interlocking;
                          },
                          [](const auto&) { return rbc; },
                      },
                      event);
}

bool is_radio(const Event& event) {
    return std::holds_alternative<Uplink>(event) || std::holds_alternative<Downlink>(event);
}

class RailwayCast final : public Cast {
public:
    RailwayCast(Railway& railway, const CellTraffic* traffic) : railway_(&railway), traffic_(traffic) {}

    [[nodiscard]] std::vector<std::string> actor_names() const override {
        std::vector<std::string> names{"world", "RBC", "interlocking", "control centre", "dispatcher"};
        for (const TrainPlan& train : railway_->plan().trains) {
            names.push_back(train.spec->name);
        }
        return names;
    }

    [[nodiscard]] std::vector<std::pair<ActorId, ActorId>> radio_links() const override {
        std::vector<std::pair<ActorId, ActorId>> links;
        for (const TrainPlan& train : railway_->plan().trains) {
            links.emplace_back(actor_of(train.id), rbc);
        }
        return links;
    }

    std::optional<Turn> next_turn() override {
        is_air_turn_ = cycle_ == nullptr && railway_->air_is_next();
        if (is_air_turn_) {
            const std::optional<TrainId> train = traffic_->next_train();
            return Turn{railway_->next_due(), train ? actor_of(*train) : world};
        }
        if (cycle_ == nullptr) {
            now_ = railway_->advance_clock();
            if (!railway_->running()) {
                return std::nullopt;
            }
            if (railway_->event_is_next()) {
                const auto& entry = railway_->agenda().next();
                const Event& event = railway_->agenda().payload_of(entry);
                return Turn{now_, recipient(event),
                            is_radio(event) ? std::optional(entry.serial) : std::nullopt};
            }
            cycle_ = &railway_->begin_cycle();
            ticked_ = 0;
        }
        return Turn{now_, ticked_ < cycle_->size() ? actor_of((*cycle_)[ticked_]) : world};
    }

    void play_turn(const std::string& received, std::vector<Transfer>& sent) override {
        const std::uint64_t first_new = railway_->agenda().posted();
        if (is_air_turn_) {
            railway_->play_air();
        } else if (cycle_ == nullptr) {
            deliver(received);
        } else if (ticked_ < cycle_->size()) {
            railway_->tick((*cycle_)[ticked_++]);
        } else {
            railway_->end_cycle();
            cycle_ = nullptr;
        }
        if (railway_->agenda().posted() > first_new) {
            collect_transfers(first_new, sent);
        }
    }

private:
    /// A radio message is what its transfer carried, not what the agenda remembers of it.
    void deliver(const std::string& received) {
        Event event = railway_->take_event();
        if (std::holds_alternative<Uplink>(event)) {
            event = decode_uplink(received);
        } else if (std::holds_alternative<Downlink>(event)) {
            event = decode_downlink(received);
        }
        railway_->deliver(now_, event);
    }

    void collect_transfers(std::uint64_t first_new, std::vector<Transfer>& sent) const {
        for (const auto& entry : railway_->agenda().posted_since(first_new)) {
            const Event& event = railway_->agenda().payload_of(entry);
            if (const auto* up = std::get_if<Uplink>(&event)) {
                sent.push_back({entry.serial, actor_of(up->train), rbc, entry.time, encode(*up)});
            } else if (const auto* down = std::get_if<Downlink>(&event)) {
                sent.push_back({entry.serial, rbc, actor_of(down->train), entry.time, encode(*down)});
            }
        }
    }

    Railway* railway_;
    const CellTraffic* traffic_;
    Time now_;
    bool is_air_turn_ = false;
    const std::vector<TrainId>* cycle_ = nullptr;  ///< The trains of the cycle that is being played.
    std::size_t ticked_ = 0;
};

class CellMedium final : public Medium {
public:
    CellMedium(const Railway& railway, CellTraffic* traffic) : railway_(&railway), traffic_(traffic) {}

    [[nodiscard]] std::vector<double> bandwidths() const override {
        const std::vector<CellLink>& links = railway_->plan().scenario.network.cells.links;
        std::vector<double> bandwidths(links.size());
        std::ranges::transform(links, bandwidths.begin(), &CellLink::bandwidth);
        return bandwidths;
    }
    std::vector<Transmission> take_begun() override { return traffic_->take_begun(); }
    [[nodiscard]] Time next_due() const override { return railway_->next_due(); }
    void note_end(const TransmissionEnd& end) override { traffic_->note_end(end); }

private:
    const Railway* railway_;
    CellTraffic* traffic_;
};

}  // namespace

void play_on_simgrid(Railway& railway, CellTraffic* traffic) {
    RailwayCast cast(railway, traffic);
    CellMedium medium(railway, traffic);
    run_on_simgrid(cast, traffic != nullptr ? &medium : nullptr);
}

}  // namespace headway
