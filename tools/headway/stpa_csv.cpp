#include <algorithm>

#include "mission/export/table.hpp"
#include "tools/headway/json_text.hpp"
#include "tools/headway/stpa_result.hpp"

namespace headway::cli {
namespace {

std::string cell_of(const Json& value) {
    if (!value.is_array()) {
        const std::string number = value.is_null() ? "" : value.dump();
        return value.is_string() ? csv_text(value) : number;
    }
    std::string items;
    for (const Json& item : value) {
        items += (items.empty() ? "" : "; ") + item.get<std::string>();
    }
    return csv_text(items);
}

/// A column is a key, or a path with '/' into a figure.
std::string table_of(const Json& rows, const std::vector<std::string>& columns) {
    std::string text;
    for (std::string name : columns) {
        std::ranges::replace(name, '/', '_');
        text += name + ",";
    }
    text.back() = '\n';
    for (const Json& row : rows) {
        for (const std::string& column : columns) {
            const Json::json_pointer path("/" + column);
            text += (row.contains(path) ? cell_of(row[path]) : "") + ",";
        }
        text.back() = '\n';
    }
    return text;
}

}  // namespace

std::vector<std::pair<std::string, std::string>> stpa_tables(const std::string& json) {
    Json result = Json::parse(json);
    for (Json& row : result["loss_scenarios"]) {
        row["runs"] = row["rank"].is_null() ? Json() : result["runs"];
        row["ranked_by"] = result["ranked_by"];
    }
    return {{"loss_scenarios.csv", table_of(result["loss_scenarios"], {"id",
                                                                       "rank",
                                                                       "text",
                                                                       "uca",
                                                                       "action",
                                                                       "hazards",
                                                                       "losses",
                                                                       "causal_factors",
                                                                       "tags",
                                                                       "probability",
                                                                       "basis",
                                                                       "scenario",
                                                                       "mechanism",
                                                                       "same_as",
                                                                       "not_simulated",
                                                                       "no_effect",
                                                                       "runs",
                                                                       "uca_hits",
                                                                       "uca_hits_without",
                                                                       "hits",
                                                                       "hits_without",
                                                                       "estimate",
                                                                       "low",
                                                                       "high",
                                                                       "delay_min",
                                                                       "delay_without_min",
                                                                       "changed_runs",
                                                                       "not_arrived_runs",
                                                                       "ranked_by",
                                                                       "added/estimate",
                                                                       "added/low",
                                                                       "added/high",
                                                                       "risk/estimate",
                                                                       "risk/low",
                                                                       "risk/high",
                                                                       "witness/command"})},
            {"unsafe_control_actions.csv",
             table_of(result["unsafe_control_actions"],
                      {"id", "action", "guide_words", "text", "hazards", "when", "trains"})},
            {"constraints.csv", table_of(result["constraints"], {"id", "text", "prevents"})}};
}

}  // namespace headway::cli
