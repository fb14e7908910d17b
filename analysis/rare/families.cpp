#include "analysis/rare/families.hpp"

#include <algorithm>
#include <cmath>
#include <nlohmann/json.hpp>
#include <stdexcept>
#include <tuple>
#include <utility>

#include "sim/core/overloaded.hpp"

namespace headway {
namespace {

void keep_better(std::optional<Witness>& kept, const std::optional<Witness>& other) {
    if (other && (!kept || std::tie(other->key, other->run) < std::tie(kept->key, kept->run))) {
        kept = other;
    }
}

/// Calls `visit` with the key and the members of all that adds up.
template <class Visit, class... Tallies>
void for_sums(Visit visit, Tallies&... tallies) {
    visit("runs", tallies.runs...);
    visit("runs_with_hits", tallies.runs_with_hits...);
    visit("hits", tallies.hits...);
    visit("hit_weight", tallies.hit_weight...);
    visit("hit_weight_squared", tallies.hit_weight_squared...);
    visit("own_weight", tallies.own_weight...);
    visit("own_paths", tallies.own_paths...);
    visit("cut_off_weight", tallies.cut_off_weight...);
    visit("failed_weight", tallies.failed_weight...);
    visit("failed_runs", tallies.failed_runs...);
    visit("effort", tallies.effort...);
    visit("excursion_effort", tallies.excursion_effort...);
}

Json strand_json(const StrandTally& tally) {
    Json json;
    for_sums(Overloaded{[&](const char* key, std::uint64_t count) { json[key] = count; },
                        [&](const char* key, const ExactSum& sum) { json[key] = sum.text(); }},
             tally);
    json["largest_hit_weight"] = tally.largest_hit_weight;
    if (std::isfinite(tally.nearest)) {
        json["nearest"] = tally.nearest;
    }
    if (tally.first_failure) {
        json["first_failure"] = Json::array({tally.first_failure->run, tally.first_failure->cause});
    }
    if (tally.witness) {
        json["witness"] = {
            {"key", tally.witness->key}, {"run", tally.witness->run}, {"forks", Json::array()}};
        for (const Fork& fork : tally.witness->forks) {
            json["witness"]["forks"].push_back({fork.time.microseconds, fork.branch});
        }
    }
    Json& excursions = json["excursions"] = Json::array();
    for (const Excursion& one : tally.excursions) {
        excursions.push_back({one.run, one.least, one.ratio, one.weight, one.count});
    }
    return json;
}

StrandTally strand_of(const Json& json) {
    StrandTally tally;
    for_sums(Overloaded{[&](const char* key, std::uint64_t& count) { count = json.at(key); },
                        [&](const char* key, ExactSum& sum) { sum = ExactSum::from_text(json.at(key)); }},
             tally);
    tally.largest_hit_weight = json.at("largest_hit_weight");
    tally.nearest = json.value("nearest", tally.nearest);
    if (json.contains("first_failure")) {
        tally.first_failure = {json.at("first_failure").at(0), json.at("first_failure").at(1)};
    }
    if (json.contains("witness")) {
        const Json& saved = json.at("witness");
        Witness& witness = tally.witness.emplace(Witness{saved.at("key"), saved.at("run")});
        for (const Json& fork : saved.at("forks")) {
            witness.forks.push_back({Time::from_microseconds(fork.at(0)), fork.at(1)});
        }
    }
    for (const Json& one : json.at("excursions")) {
        tally.excursions.push_back({one.at(0), one.at(1), one.at(2), one.at(3), one.at(4)});
    }
    return tally;
}

class Families final : public Task {
public:
    Families(std::shared_ptr<const Plan> plan, RareDesign design)
        : plan_(std::move(plan)), design_(std::move(design)) {}

    [[nodiscard]] Json describe() const override {
        return {{"kind", "families"}, {"design", design_json(design_)}};
    }
    [[nodiscard]] Plans plans() const override { return {plan_}; }
    [[nodiscard]] std::unique_ptr<Yield> nothing() const override {
        return std::make_unique<RareTally>(design_.strands.size());
    }

    void work(std::uint64_t first, std::uint64_t count, Yield& into) const override {
        auto& tally = dynamic_cast<RareTally&>(into);
        std::vector<FamilyPlayer> players;
        players.reserve(design_.strands.size());
        for (const Strand& strand : design_.strands) {
            players.emplace_back(*plan_, design_, strand);
        }
        for (std::uint64_t unit = first; unit < first + count; ++unit) {
            const std::size_t strand = design_.turns[unit % design_.turns.size()];
            const std::uint64_t run = design_.first_run + unit;
            tally.strands.at(strand).add(run, players.at(strand).play(run));
        }
    }

private:
    std::shared_ptr<const Plan> plan_;
    RareDesign design_;
};

}  // namespace

void StrandTally::add(std::uint64_t run, Family family) {
    ++runs;
    if (family.hits > 0) {
        ++runs_with_hits;
        hits += family.hits;
        hit_weight.add(family.hit_weight);
        hit_weight_squared.add(family.hit_weight * family.hit_weight);
        largest_hit_weight = std::max(largest_hit_weight, family.hit_weight);
        keep_better(witness, family.witness);
    }
    own_weight.add(family.own_weight);
    own_paths += family.own_paths;
    cut_off_weight.add(family.cut_off_weight);
    if (family.failure) {
        failed_weight.add(family.failed_weight);
        ++failed_runs;
        first_failure = first_failure.value_or(Failure{run, *family.failure});
    }
    nearest = std::min(nearest, family.nearest);
    excursions.insert(excursions.end(), family.excursions.begin(), family.excursions.end());
    effort += family.effort;
    excursion_effort += family.excursion_effort;
}

void StrandTally::merge(const StrandTally& other) {
    for_sums(Overloaded{[](const char*, std::uint64_t& mine, std::uint64_t theirs) { mine += theirs; },
                        [](const char*, ExactSum& mine, const ExactSum& theirs) { mine.merge(theirs); }},
             *this, other);
    largest_hit_weight = std::max(largest_hit_weight, other.largest_hit_weight);
    keep_better(witness, other.witness);
    if (other.first_failure && (!first_failure || other.first_failure->run < first_failure->run)) {
        first_failure = other.first_failure;
    }
    nearest = std::min(nearest, other.nearest);
    const auto theirs = excursions.insert(excursions.end(), other.excursions.begin(), other.excursions.end());
    std::ranges::inplace_merge(excursions, theirs, {}, &Excursion::run);
}

void RareTally::merge(const Yield& yield) {
    const auto& other = dynamic_cast<const RareTally&>(yield);
    for (std::size_t index = 0; index < strands.size(); ++index) {
        strands[index].merge(other.strands.at(index));
    }
}

Json RareTally::save() const {
    Json json = Json::array();
    for (const StrandTally& strand : strands) {
        json.push_back(strand_json(strand));
    }
    return json;
}

void RareTally::load(const Json& saved) {
    if (saved.size() != strands.size()) {
        throw std::invalid_argument("the number of strands is wrong");
    }
    for (std::size_t index = 0; index < strands.size(); ++index) {
        strands[index] = strand_of(saved.at(index));
    }
}

std::unique_ptr<Task> families_task(std::shared_ptr<const Plan> plan, RareDesign design) {
    return std::make_unique<Families>(std::move(plan), std::move(design));
}

std::unique_ptr<Task> described_families_task(const Json& description, const Plans& plans) {
    return families_task(plans.at(0), design_of(description.at("design")));
}

}  // namespace headway
