#pragma once

#include <optional>

#include "sim/core/records.hpp"
#include "sim/world/monitors/scene.hpp"
#include "sim/world/monitors/signal_names.hpp"
#include "sim/world/monitors/train_ahead.hpp"

namespace headway {

/// What a train's unit publishes for the signals.
struct Published {
    const PositionEstimate& estimate;  ///< For the start of the latest cycle.
    const std::optional<Authority>& authority;
    /// The time stamps of the newest authority and the newest message that it accepted, while its session is
    /// open.
    std::optional<Time> authority_stamp;
    std::optional<Time> message_stamp;
};

/// The named signals of one train at one instant of its latest cycle.
class Signals {
public:
    Signals(const Body& body, const Published& unit, std::optional<TrainAhead> ahead, Time time);

    /// In SI units. Nothing where the signal has no value.
    [[nodiscard]] std::optional<double> operator[](TrainSignal signal) const;
    [[nodiscard]] Metres front() const { return motion_.front; }

private:
    [[nodiscard]] std::optional<double> of_train_ahead(TrainSignal signal) const;
    [[nodiscard]] std::optional<double> of_authority(TrainSignal signal) const;
    [[nodiscard]] std::optional<double> of_estimate(TrainSignal signal) const;
    [[nodiscard]] std::optional<double> age_of(std::optional<Time> stamp) const;

    const Body* body_;
    const Published* unit_;
    std::optional<TrainAhead> ahead_;
    Time time_;
    TrueMotion motion_;
};

}  // namespace headway
