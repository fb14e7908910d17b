#pragma once

#include <optional>
#include <variant>

#include "onboard/position/localiser_parameters.hpp"
#include "onboard/position/position_sources.hpp"
#include "sim/core/readings.hpp"
#include "sim/core/records.hpp"

namespace headway {

class StateKey;

/// Makes an estimate with its confidence interval out of a train's sensor readings. `parameters` must
/// outlive it.
class Localiser {
public:
    /// `location_accuracy` is Q_NVLOCACC. The train stands at `known_start`, with its odometer at zero.
    Localiser(const LocaliserParameters& parameters, Metres location_accuracy, Metres known_start);

    /// Once a cycle. Throws if the readings lack the reference or the odometer that the source needs.
    PositionEstimate update(Time now, const SensorReadings& readings);
    /// The standing train runs at `speed` from the last update on, or from the first if there has been none.
    void set_running(Speed speed);
    /// Starts to load what each cycle reads: the start of the source, and the end, which tells its kind.
    void warm_up_early() const {
        prefetch_first<288>(this);
        prefetch_last<32>(this);
    }
    void warm_up(bool for_fix) const {
        if (const auto* fused = std::get_if<position_source::Fused>(&source_)) {
            fused->warm_up(for_fix);
        }
    }
    void warm_up_history() const {
        if (const auto* fused = std::get_if<position_source::Fused>(&source_)) {
            fused->warm_up_history();
        }
    }
    void describe(StateKey& key) const;

private:
    using AnySource = std::variant<position_source::Perfect, position_source::OdometerAndBalises,
                                   position_source::RawGnss, position_source::Fused>;
    static AnySource chosen(const LocaliserParameters& parameters, Metres location_accuracy,
                            Metres known_start);
    [[nodiscard]] PositionEstimate estimate_of(const position_source::Located& located, bool standing) const;

    std::optional<Metres> fixed_half_width_;
    AnySource source_;
};

}  // namespace headway
