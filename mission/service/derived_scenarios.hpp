#pragma once

#include <vector>

#include "config/scenario.hpp"

namespace headway {

/// The railway on a day when nothing goes wrong. No failure, loss, outage, sensor error or chance delay
/// occurs, and every other distribution gives its median. Margins and confidence intervals stay. It has no
/// horizon, so that each train can run to its end.
Scenario undisturbed(Scenario scenario);

/// Makes scenarios of a few of the trains of one, at a cost that does not grow with the others.
class TrainPicker {
public:
    explicit TrainPicker(Scenario scenario);

    /// The trains keep their names, and so their draws. One may be picked twice.
    [[nodiscard]] Scenario with_only(const std::vector<TrainId>& picked) const;

private:
    std::vector<TrainSpec> trains_;
    std::vector<Route> routes_;
    Scenario rest_;
};

}  // namespace headway
