#pragma once

#include <optional>
#include <string_view>
#include <vector>

#include "comms/voice.hpp"
#include "sim/core/human_task.hpp"
#include "trackside/dispatcher_parameters.hpp"

namespace headway {

class StateKey;

/// Knows trains from the RBC's screen and from what their drivers say, and acts through orders.
class Dispatcher {
public:
    struct Booking {
        std::string_view name;
        std::optional<TrainId> joins;
        Metres ends_at;  ///< Where its front is planned to stand when it is joined.
    };
    /// Fixed for all missions.
    struct Setup {
        const DispatcherParameters* parameters = nullptr;
        const std::vector<PlannedOrder>* orders = nullptr;
        const std::vector<ErrorRule>* errors = nullptr;
        std::vector<Booking> trains;
    };
    /// The caller empties it.
    struct Output {
        std::vector<Order> orders;
        std::vector<DispatchersWord> words;
        Time busy_until;  ///< With something that may get a train going.
    };

    static constexpr Time look_interval{1_s};

    explicit Dispatcher(const Setup& setup);

    void show(const TracksideView& view);
    void hear(const DriversReport& report, Output& output);
    /// Every `look_interval`.
    void look(const Moment& moment, Output& output);
    void describe(StateKey& key) const;

private:
    struct Watched {
        TracksideView view;
        Time awaits_sweep_since = Time::never();
        bool is_tripped = false;
        std::optional<Metres> stuck_at;  ///< Its driver has asked for a written order.
        HumanTask route;
        HumanTask release;
        HumanTask written_order;
    };
    struct Planned {
        HumanTask give;
        HumanTask lift;
        bool is_given = false;
        bool is_lifted = false;
    };

    HumanTask::Step update(HumanTask& task, const Moment& moment, HumanTask::Cue cue,
                           const Distribution& duration, Output& output);
    void attend_to_order(const Moment& moment, std::size_t index, Output& output);
    void attend_to_route(const Moment& moment, TrainId train, Output& output);
    void attend_to_calls(const Moment& moment, TrainId train, Output& output);
    /// Returns whether the order now stands as it should.
    bool carry_out(const HumanTask& task, HumanTask::Step step, Order order, bool is_by_word,
                   Output& output) const;

    const Setup* setup_;
    Fallibility person_;
    std::vector<Watched> trains_;
    std::vector<Planned> planned_;
    RestrictionSet restrictions_ = 0;  ///< That were entered, and not lifted.
};

}  // namespace headway
