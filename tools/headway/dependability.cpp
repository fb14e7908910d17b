#include <fmt/core.h>

#include <algorithm>

#include "sim/world/promises/promise.hpp"
#include "tools/headway/estimate_words.hpp"
#include "tools/headway/json_text.hpp"
#include "tools/headway/promises.hpp"
#include "tools/headway/text.hpp"

namespace headway::cli {
namespace {

constexpr std::size_t pairs_printed = 10;

/// The share of `known` runs in which a body held. The lower end takes it to have failed in the `unknown`.
Figure share_held(std::uint64_t failed, std::uint64_t known, std::uint64_t unknown, IntervalMethod method) {
    const auto interval = [&](std::uint64_t held) {
        return method == IntervalMethod::clopper_pearson ? clopper_pearson(held, known + unknown)
                                                         : confidence_sequence(held, known + unknown);
    };
    if (known == 0) {
        return {no_value, 0, 1};
    }
    return {static_cast<double>(known - failed) / static_cast<double>(known), interval(known - failed).low,
            interval(known - failed + unknown).high};
}

struct Dependability {
    Dependability(const Estimate& estimate, std::size_t promise)
        : runs(&estimate.tally.promises.promises[promise]),
          known(estimate.tally.runs - estimate.tally.failed.count),
          whole(share_held(runs->failed, runs->untested < known ? known : 0, estimate.tally.failed.count,
                           estimate.interval_method)),
          given(share_held(runs->failed_though_conditions_held,
                           runs->untested < known ? runs->conditions_held : 0, estimate.tally.failed.count,
                           estimate.interval_method)) {}

    [[nodiscard]] std::string judge(double assessment) const {
        if (runs->untested == known) {
            return "untested";
        }
        if (assessment > whole.high) {
            return "too_high";
        }
        return assessment < whole.low ? "too_low" : "consistent";
    }

    const PromiseTally::Runs* runs;
    std::uint64_t known;
    Figure whole;
    Figure given;
};

struct JointFailure {
    std::string first;
    std::string second;
    std::uint64_t runs = 0;
    double if_independent = 0;
};

std::vector<JointFailure> joint_failures(const Scenario& scenario, const Tally& tally) {
    std::vector<JointFailure> pairs;
    const auto failed = [&](std::size_t promise) {
        return static_cast<double>(tally.promises.promises[promise].failed);
    };
    for (const auto& [pair, runs] : tally.promises.joint) {
        pairs.push_back({scenario.promises->promises[pair.first].name,
                         scenario.promises->promises[pair.second].name, runs,
                         failed(pair.first) * failed(pair.second) /
                             static_cast<double>(tally.runs - tally.failed.count)});
    }
    std::ranges::stable_sort(pairs, std::ranges::greater{}, &JointFailure::runs);
    return pairs;
}

std::string share_text(const Figure& share) {
    if (share.low <= 0 && share.high >= 1) {
        return "-";
    }
    const int digits = digits_for(share.low, share.high);
    return share.high >= 1 ? "at least " + bound_text(share.low, digits, false)
                           : interval_text(share.low, share.high);
}

Json share_object(const Figure& share, std::uint64_t runs) {
    return {{"runs", runs}, {"estimate", share.estimate}, {"low", share.low}, {"high", share.high}};
}

}  // namespace

std::string dependability_text(const Scenario& scenario, const Estimate& estimate) {
    if (!scenario.promises) {
        return "";
    }
    Table table("lrrrlll");
    table.add({"", "runs", "runs", "runs", "", "while its", ""});
    table.add({"promise", "broken", "excused", "untested", "dependability", "conditions held", "assessment"});
    for (std::size_t index = 0; index < scenario.promises->promises.size(); ++index) {
        const Promise& promise = scenario.promises->promises[index];
        const Dependability own(estimate, index);
        std::string verdict = promise.assessment ? own.judge(*promise.assessment) : "";
        std::ranges::replace(verdict, '_', ' ');
        table.add({promise.name, std::to_string(own.runs->broken.count),
                   std::to_string(own.runs->failed - own.runs->broken.count),
                   std::to_string(own.runs->untested), share_text(own.whole),
                   promise.given.empty() ? "" : share_text(own.given),
                   promise.assessment ? fmt::format("{}, {}", *promise.assessment, verdict) : ""});
    }
    const std::vector<JointFailure> pairs = joint_failures(scenario, estimate.tally);
    Table joint("lrr");
    joint.add({"failed together", "runs", "if independent"});
    for (std::size_t index = 0; index < std::min(pairs.size(), pairs_printed); ++index) {
        joint.add({pairs[index].first + " and " + pairs[index].second, std::to_string(pairs[index].runs),
                   fmt::format("{:.1f}", pairs[index].if_independent)});
    }
    const std::string more =
        pairs.size() > pairs_printed ? fmt::format("--json lists all {} pairs.\n", pairs.size()) : "";
    return "\n" + table.text() + (pairs.empty() ? "" : "\n" + joint.text() + more);
}

void put_dependability(Json& object, const Scenario& scenario, const Estimate& estimate) {
    if (!scenario.promises) {
        return;
    }
    put_promises(object, scenario);
    for (std::size_t index = 0; index < scenario.promises->promises.size(); ++index) {
        const Promise& promise = scenario.promises->promises[index];
        const Dependability own(estimate, index);
        Json& one = object["promises"][promise.name];
        one["broken_runs"] = own.runs->broken.count;
        one["excused_runs"] = own.runs->failed - own.runs->broken.count;
        one["untested_runs"] = own.runs->untested;
        one["first_broken"] = own.runs->broken.first;
        one["dependability"] = share_object(own.whole, own.known);
        one["given_conditions"] = share_object(own.given, own.runs->conditions_held);
        one["assessment"] = or_null(promise.assessment);
        one["assessment_is"] = promise.assessment ? Json(own.judge(*promise.assessment)) : Json();
    }
    object["joint_failures"] = Json::array();
    for (const JointFailure& pair : joint_failures(scenario, estimate.tally)) {
        object["joint_failures"].push_back({{"promises", Json::array({pair.first, pair.second})},
                                            {"runs", pair.runs},
                                            {"if_independent", pair.if_independent}});
    }
}

}  // namespace headway::cli
