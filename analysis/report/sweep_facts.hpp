#pragma once

#include <string>

namespace headway::report {

class Saved;

/// The JSON for the page, from that of `sweep --json`. Throws `NoResult`.
std::string sweep_facts(const Saved& saved);

}  // namespace headway::report
