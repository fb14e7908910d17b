#pragma once

#include <doctest/doctest.h>

#include <string>
#include <vector>

#include "config/load.hpp"

namespace headway::testing {

using Settings = std::vector<std::string>;

/// Two lines: a scenario to which a test adds its own from line 3 on.
constexpr const char* plain =
    "line: {length: 10 km, speed_limit: 160 km/h, stops: {Alpha: 4 km}}\n"
    "trains: [{name: A, type: regional}]\n";

/// Six lines: a passing loop between two single tracks, with no trains.
constexpr const char* station =
    "tracks: [{name: west, length: 3 km, speed_limit: 100 km/h},\n"
    "  {name: main, length: 800 m, speed_limit: 100 km/h, stops: {Town: 500 m}},\n"
    "  {name: loop, length: 900 m, speed_limit: 60 km/h, stops: {Town: 600 m, Shed: 700 m}},\n"
    "  {name: east, length: 3 km, speed_limit: 100 km/h, end: buffer_stop}]\n"
    "points: [{name: P1, toe: west.end, normal: main.begin, reverse: loop.begin},\n"
    "  {name: P2, toe: east.begin, normal: main.end, reverse: loop.end}]\n";

inline Scenario read(const std::string& text, const Settings& settings = {}) {
    return parse_scenario(text, "s.yaml", settings);
}

inline std::vector<Problem> problems_in(const std::string& text, const Settings& settings = {}) {
    try {
        read(text, settings);
    } catch (const InputError& error) {
        return error.problems();
    }
    return {};
}

/// One mistake must give one error, and no others that only follow from it.
inline void check_only_error(const std::string& text, const Settings& settings, const std::string& place,
                             const std::string& words) {
    const std::vector<Problem> found = problems_in(text, settings);
    const std::string listed = InputError(found).what();
    INFO("expected ", place, " ... ", words, "\nfound:\n", listed, "\nin:\n", text);
    CHECK((found.size() == 1 && listed.starts_with(place + ": ") && listed.find(words) != std::string::npos));
}

inline void check_only_error(const std::string& text, int line, const std::string& words) {
    check_only_error(text, {}, "s.yaml:" + std::to_string(line), words);
}

/// For a mistake in a `--set` on the plain scenario.
inline void check_refused(const std::string& setting, const std::string& words) {
    check_only_error(plain, {setting}, "--set " + setting, words);
}

}  // namespace headway::testing
