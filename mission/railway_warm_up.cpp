// Among many trains, the data of events is loaded ahead of its use. It changes no result.
#include "mission/railway.hpp"
#include "sim/core/overloaded.hpp"

namespace headway {

/// What can be found from the number of the event's train alone.
void Railway::warm_up(const Event& event) const {
    const auto for_sending = [&](TrainId id) {
        prefetch(&train(id).journey);
        prefetch(&plan_->trains[id.index].downlink);
    };
    std::visit(Overloaded{[&](const Uplink& message) {
                              rbc_.warm_up(message.train, Hop::first);
                              world_.warm_up_view(message.train);
                              for_sending(message.train);
                          },
                          [&](const Downlink& message) {
                              const Train& receiver = train(message.train);
                              prefetch(&receiver.coverage);
                              prefetch(&receiver.ordered_stop);
                              receiver.unit.warm_up_for_message();
                              world_.warm_up_monitor(message.train);
                              prefetch(&plan_->trains[message.train.index].id);
                              prefetch(&plan_->trains[message.train.index].unit);
                          },
                          [&](const Outgoing& outgoing) { for_sending(outgoing.message.train); },
                          [&](const KeepAlive& timer) { rbc_.warm_up(timer.train, Hop::first); },
                          [](const auto&) {}},
               event);
}

/// For those that are due before the next cycle.
[[gnu::noinline]] void Railway::warm_up_events() {
    agenda_.for_each_until(next_cycle_, [](const Event& event) { prefetch(&event); });
    reporting_.clear();
    agenda_.for_each_until(next_cycle_, [&](const Event& event) {
        warm_up(event);
        if (const auto* message = std::get_if<Uplink>(&event)) {
            reporting_.push_back(message->train);
        }
    });
    for (const Hop hop : {Hop::second, Hop::third, Hop::fourth, Hop::fifth}) {
        for (const TrainId id : reporting_) {
            rbc_.warm_up(id, hop);
        }
    }
}

}  // namespace headway
