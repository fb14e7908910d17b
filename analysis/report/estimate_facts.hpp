#pragma once

#include <string>

namespace headway::report {

class Saved;

/// The JSON for the page, from that of `estimate --json`. Throws `NoResult`.
std::string estimate_facts(const Saved& saved);

}  // namespace headway::report
