// What happens between cycles: radio messages, the trackside and the points.
#include "mission/railway.hpp"
#include "sim/core/overloaded.hpp"

namespace headway {

[[gnu::noinline]] void Railway::deliver(Time now, const Event& event) {
    now_ = now;
    const auto to_rbc = [&](const auto& input) {
        rbc_.receive(now, input, rbc_output_);
        if (observer_ != nullptr) {
            observer_->on_rbc(now, input, rbc_output_);
        }
        dispatch_rbc_output(now);
    };
    const auto to_interlocking = [&](const auto& order, LockStep step) {
        if (observer_ != nullptr) {
            observer_->on_lock(now, order.point, order.train, step);
        }
        dispatch(now, interlocking_.receive(order));
    };
    std::visit(
        Overloaded{
            [&](const Uplink& message) {
                digest_.add(now, message);
                if (observer_ != nullptr) {
                    observer_->on_uplink(now, message, Fate::received);
                }
                to_rbc(message);
            },
            [&](const Downlink& message) { receive(now, message); },
            [&](const Outgoing& outgoing) { transmit(now, outgoing.message); },
            [&](const KeepAlive& timer) { to_rbc(timer); },
            [&](const PointGrant& grant) { to_rbc(grant); },
            [&](const PointRequest& request) { to_interlocking(request, LockStep::requested); },
            [&](const PointRelease& release) { to_interlocking(release, LockStep::released); },
            [&](const PointCommand& command) {
                digest_.add(now, command);
                if (observer_ != nullptr) {
                    observer_->on_point(now, command.point, command.lie, false);
                }
                agenda_.post(world_.move_point(now, command), PointDetection{command.point, command.lie});
            },
            [&](const PointDetection& detection) {
                if (observer_ != nullptr) {
                    observer_->on_point(now, detection.point, detection.lie, true);
                }
                dispatch(now, interlocking_.receive(detection));
            },
        },
        event);
    announce_hazards();
}

void Railway::dispatch(Time now, const Interlocking::Answer& answer) {
    if (answer.command) {
        agenda_.post(now, *answer.command);
    }
    if (answer.grant) {
        if (observer_ != nullptr) {
            observer_->on_lock(now, answer.grant->point, answer.grant->train, LockStep::granted);
        }
        agenda_.post(now + plan_->scenario.interlocking.link_delay, *answer.grant);
    }
}

void Railway::dispatch_rbc_output(Time now) {
    for (const TracksideView& view : rbc_output_.views) {
        world_.judge_view(now, view);
    }
    for (const Downlink& message : rbc_output_.messages) {
        agenda_.post(message.stamp, Outgoing{message});
    }
    for (const PointOrder& order : rbc_output_.orders) {
        std::visit([&](const auto& one) { agenda_.post(now + plan_->scenario.interlocking.link_delay, one); },
                   order);
    }
    for (const KeepAlive& timer : rbc_output_.timers) {
        agenda_.post(timer.due, timer);
    }
    rbc_output_.views.clear();
    rbc_output_.messages.clear();
    rbc_output_.orders.clear();
    rbc_output_.timers.clear();
}

bool Railway::is_on_air(Time now, Train& train) {
    return train.coverage.is_up(now, chance_);
}

void Railway::hand_to_unit(Time now, Train& train, const Downlink& message) {
    digest_.add(now, message);
    const bool starting = train.unit.phase() == Session::Phase::starting;
    world_.judge_contact(message.train, now, train.unit.contact_deadline());
    if (declares_hazards_) {
        world_.judge_declared(message.train, now, train.published());
    }
    train.unit.receive(now, message);
    world_.judge_contact(message.train, now, train.unit.contact_deadline());
    if (starting && train.unit.phase() == Session::Phase::open) {
        enter(now, train);
    }
}

}  // namespace headway
