#include "mission/log/service_record.hpp"

namespace headway::records {
namespace {

void write(const TimingPoint& point, hwlog::Delay::TimingPoint& out) {
    out.set_name(point.name);
    out.set_position_m(point.position.si);
    if (point.planned_arrival) {
        out.set_planned_arrival_us(point.planned_arrival->microseconds);
    }
    if (point.arrival) {
        out.set_arrival_us(point.arrival->microseconds);
    }
    if (point.planned_departure) {
        out.set_planned_departure_us(point.planned_departure->microseconds);
    }
    if (point.departure) {
        out.set_departure_us(point.departure->microseconds);
    }
}

template <class Delays, class Message>
void write_delays(const Delays& delays, Message& out) {
    out.set_delay_us(delays.delay.microseconds);
    if (delays.knock_on) {
        out.set_knock_on_us(delays.knock_on->microseconds);
    }
    out.set_category(std::string(name_of(delays.category())));
}

}  // namespace

void write_service(const Scenario& scenario, const MissionResult& result, hwlog::Result& out) {
    if (!result.service || !scenario.service) {
        return;
    }
    write_delays(*result.service, *out.mutable_service());
    out.mutable_service()->set_punctual_under_us(scenario.service->punctual_under.microseconds);
    for (const TrainDelay& train : result.service->trains) {
        hwlog::Delay& delay = *out.mutable_journeys(static_cast<int>(train.train.index))->mutable_delay();
        write_delays(train, delay);
        delay.set_arrived(train.arrived);
        delay.set_punctual(train.punctual);
        for (const TimingPoint& point : train.points) {
            write(point, *delay.add_points());
        }
    }
}

}  // namespace headway::records
