#include "analysis/rare/design.hpp"

#include <algorithm>
#include <nlohmann/json.hpp>

namespace headway {
namespace {

/// A fault is what its bias makes at least 16 times as likely. Any figure gives the same mean.
constexpr double fault_ratio = 1.0 / 16;

Json strand_json(const Strand& strand) {
    Json levels = Json::array();
    for (const Ladder::Level& level : strand.ladder.levels) {
        levels.push_back({level.score, level.usual_ratio});
    }
    return {{"hazard", strand.score.hazard},
            {"outlook", strand.score.outlook},
            {"way_weight", strand.score.way_weight},
            {"bias", strand.bias ? Json(*strand.bias) : Json()},
            {"allowance", strand.allowance},
            {"doubled", strand.ladder.doubled},
            {"levels", levels}};
}

Strand strand_of(const Json& json) {
    Strand strand{{json.at("hazard"), json.at("outlook"), json.at("way_weight")}};
    strand.ladder.doubled = json.at("doubled");
    strand.allowance = json.at("allowance");
    if (!json.at("bias").is_null()) {
        strand.bias = json.at("bias").get<std::size_t>();
    }
    for (const Json& level : json.at("levels")) {
        strand.ladder.levels.push_back({level.at(0), level.at(1)});
    }
    return strand;
}

}  // namespace

Course RareDesign::course_of(const Strand& strand) const {
    if (biases.empty()) {
        return {};
    }
    return {std::make_shared<const Biasing>(Biasing{biases, strand.bias, mission_span})};
}

std::optional<std::size_t> fault_of(std::span<const double> ratios, std::size_t biases) {
    const std::span<const double> used = ratios.first(biases);
    const auto least = std::ranges::min_element(used);
    if (least == used.end() || *least >= fault_ratio) {
        return std::nullopt;
    }
    return static_cast<std::size_t>(least - used.begin());
}

Json design_json(const RareDesign& design) {
    Json json{{"seed", design.seed},
              {"first_run", design.first_run},
              {"mission_span_s", design.mission_span.si},
              {"biases", Json::array()},
              {"strands", Json::array()},
              {"turns", design.turns},
              {"keeps_excursions", design.keeps_excursions}};
    for (const Bias& bias : design.biases) {
        json["biases"].push_back(Json::array({bias.kind.source, bias.kind.form, bias.spike_chance}));
    }
    for (const Strand& strand : design.strands) {
        json["strands"].push_back(strand_json(strand));
    }
    return json;
}

RareDesign design_of(const Json& json) {
    RareDesign design{.seed = json.at("seed"),
                      .first_run = json.at("first_run"),
                      .mission_span = Seconds{json.at("mission_span_s").get<double>()},
                      .turns = json.at("turns").get<std::vector<std::size_t>>(),
                      .keeps_excursions = json.at("keeps_excursions")};
    for (const Json& bias : json.at("biases")) {
        design.biases.push_back({{bias.at(0), bias.at(1)}, bias.at(2)});
    }
    for (const Json& strand : json.at("strands")) {
        design.strands.push_back(strand_of(strand));
    }
    return design;
}

}  // namespace headway
