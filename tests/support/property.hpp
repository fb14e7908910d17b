#pragma once

#include <doctest/doctest.h>
#include <rapidcheck.h>
#include <rapidcheck/detail/TestListenerAdapter.h>

#include <sstream>
#include <string>
#include <unordered_map>
#include <utility>

namespace headway::testing {

/// Tries a RapidCheck property on a fixed seed. Returns the counterexample, or nothing if it held.
template <class Property>
std::string counterexample(int cases, Property&& property, bool shrink = true) {
    rc::detail::TestParams params;
    params.seed = 20261;
    params.maxSuccess = cases;
    params.disableShrinking = !shrink;
    rc::detail::TestListenerAdapter quiet;
    const auto result =
        rc::detail::checkTestable(std::forward<Property>(property), rc::detail::TestMetadata{}, params, quiet,
                                  std::unordered_map<std::string, rc::detail::Reproduce>{});
    if (result.template is<rc::detail::SuccessResult>()) {
        return {};
    }
    std::ostringstream text;
    rc::detail::printResultMessage(result, text);
    return text.str();
}

template <class Property>
void check_property(int cases, Property&& property) {
    const std::string found = counterexample(cases, std::forward<Property>(property));
    CHECK_MESSAGE(found.empty(), found);
}

/// A number on a grid of a thousand steps, at full range from the first case on.
inline double any_between(double low, double high) {
    return low + (high - low) * *rc::gen::resize(100, rc::gen::inRange(0, 1001)) / 1000.0;
}

inline int any_whole(int low, int high) {
    return *rc::gen::resize(100, rc::gen::inRange(low, high + 1));
}

}  // namespace headway::testing
