#include <array>

#include "sim/world/promises/promise.hpp"
#include "tools/headway/explore_result.hpp"
#include "tools/headway/json_text.hpp"

namespace headway::cli {
namespace {

Json finding_object(const Scenario& scenario, const Finding& finding) {
    Json choices = Json::array();
    for (const TraceStep& step : finding.trace->steps) {
        choices.push_back({{"time_s", in_seconds(step.time)},
                           {"what", words_for(step, scenario)},
                           {"is_fault", step.is_fault}});
    }
    return {{"name", finding.name},
            {"class", finding.kind},
            {"time_s", in_seconds(finding.trace->time)},
            {"choices", choices},
            {"log", or_null(finding.log)}};
}

void put_promise_names(Json& object, const Scenario& scenario, const PromiseMarks& marks) {
    const auto names = [&](PromiseMask members) {
        Json list = Json::array();
        for (std::size_t index = 0; index < scenario.promises->promises.size(); ++index) {
            if ((members & promise_bit(index)) != 0) {
                list.push_back(scenario.promises->promises[index].name);
            }
        }
        return list;
    };
    object["broken_promises"] = names(marks.broken);
    object["excused_promises"] = names(marks.failed & ~marks.broken);
    object["untested_promises"] = names(~marks.tested);
}

}  // namespace

std::string explore_json(const Input& input, const Scenario& scenario, const ExploreResult& result) {
    constexpr std::array<const char*, 4> stops{"", "states", "memory", "interrupted"};
    const Exploration& found = result.found;
    const bool is_complete = found.stop == Exploration::Stop::complete;
    Json object = preamble("explore", input, scenario);
    object["complete"] = is_complete;
    object["stopped_by"] = is_complete ? Json() : Json(stops.at(static_cast<std::size_t>(found.stop)));
    object["fault_budget"] = scenario.fault_budget;
    object["merged"] = result.request.merges;
    object["states"] = found.states;
    object["arcs"] = found.arcs;
    object["situations"] = found.situations;
    object["self_loops"] = found.self_loops;
    object["components"] = found.components;
    object["cyclic_components"] = found.cyclic_components;
    object["latest_s"] = in_seconds(found.reached);
    for (const char* list : {"reachable", "faults", "findings"}) {
        object[list] = Json::array();
    }
    for (const Exploration::Reached& reached : found.hazards) {
        object["reachable"].push_back(info(scenario, reached.hazard).name);
    }
    if (scenario.promises) {
        put_promise_names(object, scenario, found.promises);
    }
    object["deadlocks"] = found.of(Terminal::deadlock).traces.size();
    object["livelocks"] = found.of(Terminal::livelock).traces.size();
    for (std::size_t kind = 0; kind < terminal_kinds; ++kind) {
        object["terminal_states"][std::string(name_of(static_cast<Terminal>(kind)))] =
            found.terminals.at(kind).states;
    }
    for (std::size_t fault = 0; fault < found.faults.size(); ++fault) {
        object["faults"].push_back({{"name", scenario.faults[fault].name},
                                    {"failed", found.faults[fault].failed},
                                    {"took_effect", found.faults[fault].took_effect}});
    }
    for (const Finding& finding : result.findings) {
        object["findings"].push_back(finding_object(scenario, finding));
    }
    return text_of(object);
}

}  // namespace headway::cli
