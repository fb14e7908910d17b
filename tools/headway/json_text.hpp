#pragma once

#include <nlohmann/json.hpp>
#include <optional>
#include <string>

#include "sim/core/time.hpp"
#include "tools/headway/agreement.hpp"
#include "tools/headway/input.hpp"

// What all JSON results share. It is heavy, so only the files that make them include it.
namespace headway::cli {

// It writes a number that is not finite as null.
using Json = nlohmann::ordered_json;

inline std::string text_of(const Json& object) {
    constexpr bool ascii_only = true;
    return object.dump(2, ' ', ascii_only, Json::error_handler_t::replace) + "\n";
}

/// The keys that every result starts with.
inline Json stamp() {
    Json object;
    // It rises when a key goes or changes its meaning, not when one is added.
    object["format"] = 1;
    object["version"] = HEADWAY_VERSION;
    return object;
}

/// `stamp`, and what a command on a scenario was given.
Json preamble(const char* command, const Input& input, const Scenario& scenario);
/// A margin or an excess, under a key that ends in its unit.
void put_amount(Json& object, std::string_view key, const HazardInfo& kind, double si);

template <class Value>
Json or_null(const std::optional<Value>& value) {
    return value ? Json(*value) : Json();
}

/// By division, which gives 0.3 and not 0.30000000000000004.
inline Json in_seconds(std::optional<Time> time) {
    return time ? Json(static_cast<double>(time->microseconds) / 1e6) : Json();
}

inline Json divergence_object(const std::optional<Divergence>& divergence) {
    Json object;
    if (divergence) {
        object["record"] = divergence->record;
        object["time_s"] = in_seconds(divergence->time);
        object["kind"] = divergence->kind;
        object["train"] = or_null(divergence->train);
        object["differences"] = divergence->differences;
    }
    return object;
}

inline void put_agreement(Json& object, const Agreement& agreement) {
    object["log_version"] = agreement.log_version;
    object["cut_short"] = agreement.cut_short.has_value();
    object["records"] = agreement.records;
    object["divergence"] = divergence_object(agreement.divergence);
}

}  // namespace headway::cli
