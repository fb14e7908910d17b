#include "mission/log/recorded_run.hpp"

#include "mission/log/header.hpp"
#include "mission/log/promise_record.hpp"
#include "mission/log/recorder.hpp"
#include "mission/log/records.hpp"
#include "mission/log/service_record.hpp"
#include "mission/log/writer.hpp"
#include "mission/pace.hpp"
#include "mission/promises/explanation.hpp"
#include "mission/service/meter.hpp"

namespace headway {
namespace {

/// Logs the one thing that a pace can do to a mission.
class LoggedPace final : public Pace {
public:
    LoggedPace(Pace* pace, RecordSink& sink) : pace_(pace), sink_(sink) {}

    Pace* unless_empty() { return pace_ != nullptr ? this : nullptr; }

    bool reach(Time time) override {
        if (pace_->reach(time)) {
            return true;
        }
        hwlog::Record record;
        record.set_time_us(time.microseconds);
        record.mutable_interruption();
        sink_.add(record);
        return false;
    }

private:
    Pace* pace_;
    RecordSink& sink_;
};

MissionResult play(RunOrder order, Observer* observer, Pace* pace) {
    const auto meter = ServiceMeter::of(scenario_of(*order.plan));
    Mission mission(order.plan, order.seed, order.run, no_margins(), order.course);
    mission.run(order.engine, observer, pace);
    MissionResult result = mission.result();
    if (result.end == MissionEnd::interrupted) {
        // The missions that it is held against must not go on for longer.
        order.course.until = result.duration;
    }
    if (meter) {
        result.service = meter->measure(result, order.seed, order.run, order.course);
    }
    if (result.promises) {
        result.promises->explanation = explain(order, result);
    }
    return result;
}

}  // namespace

MissionResult play_recorded(const RunOrder& order, RecordSink& sink, Observer* observer) {
    const Scenario& scenario = scenario_of(*order.plan);
    sink.add(header_record(scenario, order.seed, order.run, order.course));
    Recorder recorder(sink, scenario);
    Observers both({&recorder, observer});
    LoggedPace pace(order.pace, sink);
    MissionResult result = play(order, &both, pace.unless_empty());

    hwlog::Record record;
    record.set_time_us(result.duration.microseconds);
    records::write(scenario, result, *record.mutable_result());
    records::write_service(scenario, result, *record.mutable_result());
    records::write_promises(scenario, result, *record.mutable_result());
    sink.add(record);
    return result;
}

MissionResult play_logged(const RunOrder& order, const std::optional<std::string>& file, Observer* observer) {
    if (!file) {
        return play(order, observer, order.pace);
    }
    for (const SourceFile& source : scenario_of(*order.plan).sources.files) {
        refuse_to_overwrite(*file, {source.path});
    }
    LogWriter writer(*file);
    MissionResult result = play_recorded(order, writer, observer);
    writer.finish();
    return result;
}

}  // namespace headway
