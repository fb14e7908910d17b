#pragma once

#include <string>

namespace headway::report {

class Saved;

/// The JSON for the page, from that of `stpa --json`. Throws `NoResult`.
std::string stpa_facts(const Saved& saved);

}  // namespace headway::report
