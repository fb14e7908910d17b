#pragma once

#include <string>

namespace headway::report {

class Saved;

/// The JSON for the page, from that of `estimate --rare --json`. Throws `NoResult`.
std::string rare_facts(const Saved& saved);

}  // namespace headway::report
