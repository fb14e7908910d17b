// The search by breadth, on copies of the mission itself.
#include <unistd.h>
#include <xxhash.h>

#include <algorithm>
#include <fstream>
#include <unordered_map>
#include <utility>

#include "analysis/explore/state_graph.hpp"
#include "analysis/explore/time_limits.hpp"
#include "config/scenario.hpp"
#include "sim/core/state_key.hpp"

namespace headway {
namespace {

using Stop = Exploration::Stop;
using Hash = std::pair<std::uint64_t, std::uint64_t>;

constexpr std::size_t arcs_between_looks = 1024;
/// What finding the components will take, for each state and arc.
constexpr std::uint64_t bytes_for_findings = 48;

struct FirstHalf {
    std::size_t operator()(const Hash& hash) const noexcept { return hash.first; }
};

std::uint64_t resident_bytes() {
    std::uint64_t pages = 0;
    std::uint64_t resident = 0;
    std::ifstream("/proc/self/statm") >> pages >> resident;
    return resident * static_cast<std::uint64_t>(sysconf(_SC_PAGESIZE));
}

/// Margins are not asked for, and looking for the least takes time.
Margins no_search_for_margins() {
    return {};
}

class Search {
public:
    Search(std::shared_ptr<const Plan> plan, const ExploreRequest& request)
        : plan_(std::move(plan)),
          request_(&request),
          budget_(scenario_of(*plan_).fault_budget),
          last_appointment_(last_appointment(scenario_of(*plan_))),
          look_back_(look_back(scenario_of(*plan_))) {
        choices_->offers = &offers_;
    }

    StateGraph run() && {
        graph_.states.emplace_back();
        open_.emplace_back();
        while (!open_.empty()) {
            std::optional<Mission> from = std::move(open_.front());
            open_.pop_front();
            if (graph_.states[graph_.expanded].end == MissionEnd::running && !expand(from)) {
                break;
            }
            ++graph_.expanded;
            if (from) {
                spare_.push_back(std::move(*from));
            }
        }
        return std::move(graph_);
    }

private:
    /// The choices of one step that differ from the first option, and the first offer that is still open.
    struct Branch {
        std::vector<Choice> made;
        std::size_t first_open = 0;
        std::uint32_t faults = 0;
    };

    // Which draws a step makes depends on its earlier ones, so it is played once for each set of choices.
    bool expand(const std::optional<Mission>& from) {
        std::deque<Branch> branches{{{}, 0, graph_.states[graph_.expanded].faults}};
        for (; !branches.empty(); branches.pop_front()) {
            if (must_stop()) {
                return false;
            }
            const Branch& branch = branches.front();
            play(from, branch);
            for (std::size_t place = branch.first_open; place < offers_.size(); ++place) {
                const Offer& offer = offers_[place];
                const std::uint32_t faults = branch.faults + (is_fault(offer) ? 1 : 0);
                if (faults > budget_ || &offer_of(offer.source.key(), offer.address) != &offer) {
                    continue;
                }
                for (std::uint32_t option = 1; option < offer.options; ++option) {
                    branches.push_back({branch.made, place + 1, faults});
                    branches.back().made.push_back({offer.source.key(), offer.address, option});
                }
            }
        }
        return true;
    }

    [[nodiscard]] const Offer& offer_of(std::uint64_t source, Address address) const {
        return *std::ranges::find_if(offers_, [&](const Offer& offer) {
            return offer.source.key() == source && offer.address == address;
        });
    }

    void play(const std::optional<Mission>& from, const Branch& branch) {
        choices_->made = branch.made;
        offers_.clear();
        Mission next =
            from ? copy_of(*from) : Mission(plan_, 0, 0, no_search_for_margins(), {.choices = choices_});
        if (!from && request_->merges) {
            next.never_give_up();
        }
        next.step();

        const auto arc = static_cast<std::uint32_t>(graph_.arcs.size());
        for (const Choice& choice : branch.made) {
            const Offer& offer = offer_of(choice.source, choice.address);
            graph_.steps.push_back({next.now(), choice, offer, is_fault(offer)});
        }
        for (std::size_t event = from ? from->events().size() : 0; event < next.events().size(); ++event) {
            note_hazard(next.events()[event].hazard, {arc, next.now()});
        }
        note_promises(next.promise_marks(), {arc, next.now()});
        const auto fresh = static_cast<std::uint32_t>(graph_.states.size());
        const std::uint32_t to =
            request_->merges ? known_.try_emplace(hash_of(next, branch.faults), fresh).first->second : fresh;
        graph_.arcs.push_back({static_cast<std::uint32_t>(graph_.expanded), to,
                               static_cast<std::uint32_t>(graph_.steps.size())});
        if (to == fresh) {
            graph_.states.push_back({next.now(), situation_of(next), arc, next.status(), end_of(next),
                                     static_cast<std::uint8_t>(branch.faults)});
            open_.emplace_back(std::move(next));
        } else {
            spare_.push_back(std::move(next));
        }
    }

    /// Into one that is no longer needed, which allocates next to nothing.
    Mission copy_of(const Mission& mission) {
        if (spare_.empty()) {
            return mission;
        }
        Mission copy = std::move(spare_.back());
        spare_.pop_back();
        copy = mission;
        return copy;
    }

    /// Trains that block each other up to the horizon are in a deadlock all the same.
    static MissionEnd end_of(const Mission& mission) {
        const bool is_stuck = mission.end() == MissionEnd::horizon &&
                              std::ranges::any_of(mission.result().trains, &TrainResult::stranded);
        return is_stuck ? MissionEnd::standstill : mission.end();
    }

    void note_hazard(Hazard hazard, StateGraph::Sight sight) {
        std::optional<StateGraph::Sight>& first = graph_.first_hazards.at(index_of(hazard));
        first = first.value_or(sight);
    }

    void note_promises(const PromiseMarks& marks, StateGraph::Sight sight) {
        PromiseMarks& all = graph_.promises;
        for (PromiseMask fresh = marks.broken & ~all.broken; fresh != 0; fresh &= fresh - 1) {
            graph_.first_breaks.at(static_cast<std::size_t>(std::countr_zero(fresh))) = sight;
        }
        all = {all.tested | marks.tested, all.failed | marks.failed, all.broken | marks.broken};
    }

    Hash hash_of(const Mission& mission, std::uint32_t faults) {
        key_.begin(mission.now());
        key_.add(faults, last_appointment_);
        mission.describe(key_);
        const std::vector<std::uint64_t>& words = key_.finish(look_back_);
        const XXH128_hash_t hash = XXH3_128bits(words.data(), words.size() * sizeof(std::uint64_t));
        return {hash.low64, hash.high64};
    }

    std::uint64_t situation_of(const Mission& mission) {
        key_.begin(mission.now());
        mission.describe_situation(key_);
        const std::vector<std::uint64_t>& words = key_.finish(look_back_);
        return XXH3_64bits(words.data(), words.size() * sizeof(std::uint64_t));
    }

    bool must_stop() {
        const std::size_t states = graph_.states.size();
        if (states >= request_->most_states) {
            graph_.stop = Stop::states;
        } else if (graph_.arcs.size() % arcs_between_looks != 0) {
            return false;
        } else if (resident_bytes() + bytes_for_findings * (states + graph_.arcs.size()) >
                   request_->most_bytes) {
            graph_.stop = Stop::memory;
        } else if (request_->goes_on &&
                   !request_->goes_on({states, open_.size(), graph_.states.back().time})) {
            graph_.stop = Stop::interrupted;
        }
        return graph_.stop != Stop::complete;
    }

    std::shared_ptr<const Plan> plan_;
    const ExploreRequest* request_;
    std::uint32_t budget_;
    Time last_appointment_;
    Time look_back_;
    std::shared_ptr<Choices> choices_ = std::make_shared<Choices>();
    std::vector<Offer> offers_;
    StateKey key_;
    StateGraph graph_;
    std::deque<std::optional<Mission>>
        open_;  ///< Of the states that are not expanded. The first state has none.
    std::vector<Mission> spare_;
    std::unordered_map<Hash, std::uint32_t, FirstHalf> known_;
};

}  // namespace

StateGraph search_states(const std::shared_ptr<const Plan>& plan, const ExploreRequest& request) {
    return Search(plan, request).run();
}

}  // namespace headway
