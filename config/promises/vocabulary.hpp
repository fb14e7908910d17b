#pragma once

#include <optional>

#include "config/promises/scanner.hpp"
#include "config/text/wording.hpp"

namespace headway::config {

/// The names in a scenario that a body can use. Where a list is missing, any name passes.
struct Vocabulary {
    std::optional<Names> trains;
    std::optional<Names> faults;
};

struct TypedProbe {
    Probe probe;
    ValueType type;
};

/// Takes a signal, such as `speed`, `A.speed` or `failed(power)`. Throws `BodyError`.
TypedProbe take_signal(BodyScanner& scanner, const Vocabulary& vocabulary);

/// Takes a mode's two letters, `true` or `false`.
std::optional<std::pair<double, ValueType>> take_named_value(BodyScanner& scanner);

}  // namespace headway::config
