#pragma once

#include <doctest/doctest.h>

#include <algorithm>
#include <functional>
#include <string>
#include <utility>
#include <vector>

#include "config/recording/journey.hpp"

namespace headway::testing {

using Keys = std::vector<std::pair<std::string, std::string>>;

inline recording::Options options_with(const Keys& keys) {
    recording::Options options;
    for (const auto& [key, value] : keys) {
        options.set(key, value);
    }
    return options;
}

inline recording::Recording read(const std::string& text, const Keys& keys = {}) {
    return recording::read_recording({"r", text}, options_with(keys));
}

inline void check_refused(const std::function<void()>& action, const std::string& words) {
    std::string message = "nothing was refused";
    try {
        action();
    } catch (const InputError& error) {
        message = error.what();
    }
    CHECK_MESSAGE(message.find(words) != std::string::npos, message, "\nlacks: ", words);
}

inline void check_refused(const std::string& text, const Keys& keys, const std::string& words) {
    check_refused([&] { read(text, keys); }, words);
}

inline bool mentions(const std::vector<std::string>& notes, const std::string& words) {
    return std::ranges::any_of(
        notes, [&](const std::string& note) { return note.find(words) != std::string::npos; });
}

/// Along the equator, a degree is the semi-major axis times pi / 180. Across it, the meridian's radius of
/// curvature is that axis times 1 - e^2.
constexpr double metres_per_degree_east = 111319.49079327357;
constexpr double metres_per_degree_north = 110574.27582159436;

/// Within a few kilometres of the equator, this plane is true to better than a millionth.
inline recording::Coordinate on_equator(double east, double north) {
    return {north / metres_per_degree_north, 10 + east / metres_per_degree_east};
}

}  // namespace headway::testing
