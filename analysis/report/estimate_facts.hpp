#pragma once

#include <stdexcept>
#include <string>
#include <string_view>

namespace headway::report {

/// What a text is, if not a saved estimate, and what to do about it.
class NoEstimate : public std::runtime_error {
public:
    using std::runtime_error::runtime_error;
};

/// The JSON for the page, from that of `estimate --json`. Throws `NoEstimate`.
std::string estimate_facts(std::string_view saved);

}  // namespace headway::report
