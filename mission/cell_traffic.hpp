#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>
#include <unordered_map>
#include <utility>
#include <variant>
#include <vector>

#include "comms/message_sizes.hpp"
#include "mission/cell_load.hpp"
#include "sim/core/cells.hpp"
#include "sim/core/chance.hpp"
#include "sim/engine/agenda.hpp"
#include "sim/engine/medium.hpp"

namespace headway {

/// What is on the air in the cells that share their capacity. It is told when each transmission ends.
class CellTraffic {
public:
    /// The first stands for a packet of the background.
    using Cargo = std::variant<std::monostate, Uplink, Downlink>;

    /// `ends` are those of the same mission on SimGrid, if it has been played there.
    CellTraffic(const CellMap& map, const MessageSizes& sizes, const Chance& chance,
                std::optional<std::vector<TransmissionEnd>> ends = {});

    /// False if the link's queue is full, which drops the cargo.
    bool admit(Time now, CellLinkId link, const Cargo& cargo);
    std::vector<Transmission> take_begun() { return std::exchange(begun_, {}); }
    void note_end(const TransmissionEnd& end) { ends_.push_back(end); }
    [[nodiscard]] const std::vector<TransmissionEnd>& ends() const { return ends_; }

    /// When a transmission is next known to end, or else a packet of the background comes.
    [[nodiscard]] Time next_time() const { return min(next_end(), packets_.next_time()); }
    /// The train whose message ends then.
    [[nodiscard]] std::optional<TrainId> next_train() const;
    /// Plays what is due then, and returns what has crossed the air.
    Cargo take_next(const Chance& chance);

    /// By `CellLinkId`.
    [[nodiscard]] std::vector<CellLoad> loads(Time now) const;

private:
    struct OnAir {
        CellLinkId link;
        Time since;
        Cargo cargo;
    };
    struct LinkState {
        Source background;
        std::uint64_t packets = 0;
        std::size_t on_air = 0;
        Time busy_since;
        CellLoad load;
    };

    [[nodiscard]] Time next_end() const {
        return played_ < ends_.size() ? ends_[played_].time : Time::never();
    }
    [[nodiscard]] const OnAir& ending_next() const;
    void draw_packet(Time now, CellLinkId link, const Chance& chance);

    const CellMap* map_;
    const MessageSizes* sizes_;
    bool knows_ends_;
    std::vector<TransmissionEnd> ends_;
    std::size_t played_ = 0;  ///< Of `ends_`.
    std::vector<LinkState> links_;
    std::unordered_map<std::uint64_t, OnAir> on_air_;  ///< By ticket.
    std::uint64_t tickets_ = 0;
    std::vector<Transmission> begun_;
    Agenda<CellLinkId> packets_;
};

}  // namespace headway
