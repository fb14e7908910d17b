// What each source of chance means as a choice.
#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <string_view>

#include "analysis/explore/state_graph.hpp"
#include "config/scenario.hpp"

namespace headway {
namespace {

struct ChoiceKind {
    std::string_view source;
    bool is_trial;
    bool is_fault;
    std::string_view words;  ///< {0} is the owner, {1} the value.
};

// A trial that is not listed is a fault, and a value that is not listed is free. What is drawn for every
// message must be a fault, or the paths would double with each.
constexpr std::array<ChoiceKind, 20> kinds{{
    {"uplink", true, true, "a message from {0} is lost"},
    {"downlink", true, true, "a message to {0} is lost"},
    {"uplink", false, true, "a message from {0} takes {1:g} s"},
    {"downlink", false, true, "a message to {0} takes {1:g} s"},
    {"detection link", false, true, "a report of section {0} takes {1:g} s"},
    {"occupy delay", false, true, "section {0} takes {1:g} s to show occupied"},
    {"clear delay", false, true, "section {0} takes {1:g} s to show clear"},
    {"miscount", true, true, "section {0} miscounts"},
    {"failure at its moment", true, true, "fault {0} strikes"},
    {"hazardous failure", true, false, "fault {0} is hazardous"},
    {"latent failure", true, false, "fault {0} is latent"},
    {"time of a failure", false, false, "fault {0} is due after {1:g} s"},
    {"detection of a failure", false, false, "fault {0} will be detected after {1:g} s"},
    {"end of a failure", false, false, "fault {0} will be over after {1:g} s"},
    {"entry delay", false, false, "{0} comes {1:g} s late"},
    {"dwell delay", false, false, "{0} will dwell {1:g} s longer at a call"},
    {"reaction time", false, false, "the driver of {0} reacts in {1:g} s"},
    {"brake strength", false, false, "the brakes of {0} have {1:g} times their strength"},
    {"driver error", true, true, "the driver of {0} errs"},
    {"dispatcher error", true, true, "the dispatcher errs for {0}"},
}};

const ChoiceKind* kind_of(const Offer& offer) {
    const auto* found = std::ranges::find_if(kinds, [&](const ChoiceKind& kind) {
        return kind.is_trial == offer.is_trial && kind.source == offer.source.name();
    });
    return found != kinds.end() ? found : nullptr;
}

/// A source keeps only a hash of its owner's name.
std::string owner_of(const Source& source, const Scenario& scenario) {
    std::string owner = "the railway";
    const auto try_names = [&](const auto& things) {
        for (const auto& thing : things) {
            owner = Source(thing.name, source.name()).key() == source.key() ? thing.name : owner;
        }
    };
    try_names(scenario.trains);
    try_names(scenario.faults);
    try_names(scenario.detection.sections);
    try_names(scenario.operations.orders);
    return owner;
}

}  // namespace

bool is_fault(const Offer& offer) {
    const ChoiceKind* kind = kind_of(offer);
    return kind != nullptr ? kind->is_fault : offer.is_trial;
}

std::string words_for(const TraceStep& step, const Scenario& scenario) {
    const Offer& offer = step.offer;
    const std::string owner = owner_of(offer.source, scenario);
    if (const ChoiceKind* kind = kind_of(offer)) {
        return fmt::format(fmt::runtime(kind->words), owner, offer.value);
    }
    const std::string_view name = offer.source.name();
    if (name == "kind of error") {
        return fmt::format("the error for {} is '{}'", owner,
                           name_of(static_cast<ErrorKind>(static_cast<int>(offer.value))));
    }
    return offer.is_trial ? fmt::format("'{}' of {} happens", name, owner)
                          : fmt::format("'{}' of {} is {:g}", name, owner, offer.value);
}

}  // namespace headway
