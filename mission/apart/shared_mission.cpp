#include "mission/apart/shared_mission.hpp"

#include <map>
#include <stdexcept>
#include <type_traits>

#include "config/load.hpp"
#include "mission/apart/fresh_process.hpp"
#include "mission/apart/hosting.hpp"
#include "mission/mission.hpp"
#include "mission/simgrid_cast.hpp"

namespace headway {
namespace {

// A question has the parts of `parts_of`, then the seed and the run. Its answer has the digest and the ends.

Parts parts_of(const Sources& sources) {
    Parts parts{std::to_string(sources.files.size())};
    for (const SourceFile& file : sources.files) {
        parts.push_back(file.path);
        parts.push_back(file.content);
    }
    parts.insert(parts.end(), sources.settings.begin(), sources.settings.end());
    return parts;
}

Sources sources_in(const Parts& parts) {
    Sources sources;
    sources.files.resize(std::stoull(parts.front()));
    auto part = parts.begin() + 1;
    for (SourceFile& file : sources.files) {
        file.path = *part++;
        file.content = *part++;
    }
    sources.settings.assign(part, parts.end());
    return sources;
}

// Both processes are one program, so they lay out memory alike.
static_assert(std::has_unique_object_representations_v<TransmissionEnd>);

std::string bytes_of(const std::vector<TransmissionEnd>& ends) {
    return {reinterpret_cast<const char*>(ends.data()), ends.size() * sizeof(TransmissionEnd)};
}

std::vector<TransmissionEnd> ends_in(const std::string& bytes) {
    std::vector<TransmissionEnd> ends(bytes.size() / sizeof(TransmissionEnd));
    bytes.copy(reinterpret_cast<char*>(ends.data()), ends.size() * sizeof(TransmissionEnd));
    return ends;
}

Parts answer_on_simgrid(const Plan& plan, std::uint64_t seed, std::uint64_t run) {
    // Nobody reads its margins, so it looks for none above zero.
    Railway railway(plan, Chance(seed, run), Margins{});
    CellTraffic traffic(plan.scenario.network.cells, plan.scenario.message_sizes, railway.chance());
    railway.set_cells(&traffic);
    railway.start();
    play_on_simgrid(railway, &traffic);
    return {std::to_string(railway.result().digest), bytes_of(traffic.ends())};
}

/// The same steps in the same order as on SimGrid. False if nothing more happens before `time`.
bool play_next(Railway& railway, Time time) {
    if (railway.air_is_next()) {
        const bool is_due = railway.next_due() < time;
        if (is_due) {
            railway.play_air();
        }
        return is_due;
    }
    const Time now = railway.advance_clock();
    if (now >= time || !railway.running()) {
        return false;
    }
    if (railway.event_is_next()) {
        railway.deliver(now, railway.take_event());
        return true;
    }
    for (const TrainId id : railway.begin_cycle()) {
        railway.tick(id);
    }
    railway.end_cycle();
    return true;
}

}  // namespace

void host_missions_if_asked(int argc, char** argv) {
    // A sweep goes to and fro between its scenarios.
    constexpr std::size_t plans_kept = 8;
    std::map<Parts, std::shared_ptr<const Plan>> plans;
    serve_if_host(argc, argv, [&](const Parts& question) -> FreshJob {
        const Parts sources(question.begin(), question.end() - 2);
        if (!plans.contains(sources)) {
            if (plans.size() == plans_kept) {
                plans.clear();
            }
            plans.emplace(sources, make_plan(reload_scenario(sources_in(sources))));
        }
        return [plan = plans.at(sources), seed = std::stoull(*(question.end() - 2)),
                run = std::stoull(question.back())] { return answer_on_simgrid(*plan, seed, run); };
    });
}

void SharedMission::start(Railway& railway) {
    const Scenario& scenario = railway.plan().scenario;
    Parts question = parts_of(scenario.sources);
    question.push_back(std::to_string(seed_));
    question.push_back(std::to_string(run_));
    const Parts answer = ask_fresh_process(question);
    digest_ = std::stoull(answer.at(0));
    traffic_.emplace(scenario.network.cells, scenario.message_sizes, railway.chance(), ends_in(answer.at(1)));
    railway.set_cells(&*traffic_);
    railway.start();
}

void SharedMission::play_until(Railway& railway, Time time) {
    if (!railway.started()) {
        start(railway);
    }
    while (play_next(railway, time)) {
    }
    const bool is_whole = !railway.running() && railway.end() != MissionEnd::interrupted;
    if (is_whole && railway.result().digest != digest_) {
        throw std::logic_error("the mission went another way here than in its process on SimGrid");
    }
}

std::vector<CellLoad> SharedMission::loads(Time now) const {
    return traffic_ ? traffic_->loads(now) : std::vector<CellLoad>{};
}

}  // namespace headway
