#include "mission/log/promise_record.hpp"

#include "mission/promises/explanation.hpp"
#include "sim/world/promises/promise.hpp"

namespace headway::records {
namespace {

void write(const Explanation& explanation, const std::vector<Promise>& promises,
           hwlog::Promises::Explanation& out) {
    out.set_hazard(static_cast<std::uint32_t>(explanation.event));
    out.mutable_chain()->Add(explanation.chain.begin(), explanation.chain.end());
    for (const std::uint32_t cause : explanation.causes) {
        out.add_causes(promises[cause].name);
    }
    for (const InjectedCause& cause : explanation.injected) {
        hwlog::Promises::Injected& injected = *out.add_injected();
        injected.set_what(cause.what);
        injected.set_confirmed(cause.is_confirmed);
        injected.set_other_hazard(cause.has_other_hazard);
    }
}

}  // namespace

void write_promises(const Scenario& scenario, const MissionResult& result, hwlog::Result& out) {
    if (!result.promises) {
        return;
    }
    const std::vector<Promise>& promises = scenario.promises->promises;
    hwlog::Promises& all = *out.mutable_promises();
    for (std::size_t index = 0; index < promises.size(); ++index) {
        hwlog::Promises::Promise& one = *all.add_promises();
        one.set_name(promises[index].name);
        one.set_from(promises[index].from);
        one.set_to(promises[index].to);
        one.set_body(promises[index].body);
        for (const Promise::Given condition : promises[index].given) {
            one.add_given(promises[condition.promise].name);
        }
        one.set_verdict(std::string(result.promises->verdict(index)));
        one.set_broken(result.promises->counts(index).broken);
        one.set_excused(result.promises->counts(index).excused);
    }
    for (const Breach& breach : result.promises->breaches) {
        hwlog::Promises::Breach& one = *all.add_breaches();
        one.set_promise(breach.promise);
        one.set_subject(subject_of(scenario, breach));
        one.set_began_us(breach.began.microseconds);
        if (breach.ended) {
            one.set_ended_us(breach.ended->microseconds);
        }
        one.mutable_excused_by()->Add(breach.excused_by.begin(), breach.excused_by.end());
    }
    if (result.promises->explanation) {
        write(*result.promises->explanation, promises, *all.mutable_explanation());
    }
}

}  // namespace headway::records
