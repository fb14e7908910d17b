#include "analysis/report/saved.hpp"

#include <fmt/core.h>

namespace headway::report {
namespace {

constexpr std::uint64_t known_format = 1;
constexpr std::string_view save_again =
    "save the output of `headway estimate SCENARIO --json`, `sweep --json` or `stpa --json`";

Json parse(std::string_view text) {
    // The library copies by recursion.
    const auto refuse_depth = [](int depth, Json::parse_event_t, Json&) {
        constexpr int deepest = 64;
        if (depth > deepest) {
            throw NoResult(fmt::format("it is JSON, but no result of Headway; {}", save_again));
        }
        return true;
    };
    Json result = Json::parse(text, refuse_depth, false);
    if (result.is_discarded()) {
        throw NoResult(fmt::format("it begins like JSON, but is not one whole object; {}", save_again));
    }
    return result;
}

void require_page(const Json& result) {
    if (!result.contains("format") || !result["format"].is_number_unsigned()) {
        throw NoResult(fmt::format("it is JSON, but no result of Headway; {}", save_again));
    }
    if (result["format"] > known_format) {
        throw NoResult(
            fmt::format("this result has format {}, and needs a newer Headway; this one reads format {}",
                        result["format"].dump(), known_format));
    }
    if (!result.contains("command")) {
        throw NoResult("it holds the errors of a command that gave no result; mend those, and run it again");
    }
    const auto command = Saved(result, "")["command"].text().get<std::string>();
    if (command == "run" || command == "replay") {
        throw NoResult(
            fmt::format("it is the JSON of `{}`, which holds no motion to draw; add `--log FILE` there, and "
                        "report that log",
                        command));
    }
    if (command != "estimate" && command != "sweep" && command != "stpa") {
        throw NoResult(fmt::format("it is the JSON of `{}`, which has no page; {}", command, save_again));
    }
}

}  // namespace

Json parse_result(std::string_view text) {
    Json result = parse(text);
    require_page(result);
    return result;
}

void Saved::need(bool holds, std::string_view fault) const {
    if (!holds) {
        throw NoResult(fmt::format("this result is damaged: `{}` {}; {} again", key_, fault, save_again));
    }
}

Json run_set_of(const Saved& saved, const std::string& count_key) {
    return {{"count", saved[count_key].count()},
            {"firstRuns", saved["first_runs"].list(&Saved::count)},
            {"repeat", saved["repeat"].or_null(&Saved::text)}};
}

Json figure_of(const Saved& saved) {
    Json figure{{"estimate", saved["estimate"].number_or_null()},
                {"low", saved["low"].number_or_null()},
                {"high", saved["high"].number_or_null()}};
    saved.need(figure["high"].is_null() || figure["low"] <= figure["high"],
               "has its ends in the wrong order");
    return figure;
}

}  // namespace headway::report
