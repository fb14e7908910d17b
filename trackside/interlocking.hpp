#pragma once

#include <optional>
#include <variant>
#include <vector>

#include "sim/core/point_signals.hpp"
#include "trackside/point_messages.hpp"

namespace headway {

class StateKey;

/// Sets, locks and releases points. A point is locked for one train at a time, in the order of the requests,
/// and never moves while it is locked, or while a section that guards it shows occupied.
class Interlocking {
public:
    using Input = std::variant<PointRequest, PointRelease, PointDetection, PointLost, PointOccupancy>;

    struct Answer {
        std::optional<PointCommand> command;
        std::optional<PointGrant> grant;
    };

    explicit Interlocking(const Network& network);

    Answer receive(const PointRequest& request);
    Answer receive(const PointRelease& release);
    Answer receive(const PointDetection& detection);
    Answer receive(const PointLost& loss);
    Answer receive(const PointOccupancy& occupancy);
    void describe(StateKey& key) const;

private:
    struct Control {
        std::optional<Lie> detected;      ///< Nothing while the point moves.
        std::vector<PointRequest> queue;  ///< The first is being served.
        bool granted = false;
        bool occupied = false;
    };

    static Answer serve(Control& control);

    std::vector<Control> points_;
};

}  // namespace headway
