#pragma once

#include <map>
#include <string>

#include "config/scenario.hpp"
#include "config/text/field.hpp"

namespace headway::config {

struct TrainType {
    Vehicle vehicle;
    TrainData train_data;
    Acceleration driver_braking = DriverParameters{}.braking;
};

/// The presets, the scenario's `train_types` and railtoolkit files.
class TrainTypes {
public:
    /// Checks every one of `train_types`, used or not.
    explicit TrainTypes(Field declared);

    /// Null if the type is faulty. Equal types give the same pointer, which is valid as long as this is.
    const TrainType* read(const Field& type);

private:
    std::optional<TrainType> read(const Field& type, Names chain);
    /// Merged over its preset or file. One that is faulty stays in the result as a faulty `preset`.
    /// `chain` holds the names from `train_types` that led here.
    Node resolved(const Field& type, Names& chain);
    Node named(const Field& name, Names& chain);

    Field declared_;
    std::map<std::string, std::optional<TrainType>> by_fingerprint_;
};

}  // namespace headway::config
