#pragma once

#include "analysis/report/saved.hpp"

namespace headway::report {

/// What an estimate has with `--rare` and without: its case, and its answers. Throws `NoResult`.
Json shared_facts(const Saved& saved);
/// The key `service` of an estimate, or of a sweep's point.
Json service_facts(const Saved& saved);

}  // namespace headway::report
