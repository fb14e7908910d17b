// The interlocking and the point machines, sound or failed.
#include <utility>

#include "mission/railway.hpp"

namespace headway {

void Railway::tell_interlocking(Time now, const Interlocking::Input& input) {
    const Malfunction& malfunction = failures_.of(Component::interlocking);
    if (malfunction.is(Behaviour::safe) || malfunction.is(Behaviour::stuck)) [[unlikely]] {
        unread_.push_back(input);
        return;
    }
    const auto* request = std::get_if<PointRequest>(&input);
    const auto* release = std::get_if<PointRelease>(&input);
    if (observer_ != nullptr && request != nullptr) {
        observer_->on_lock(now, request->point, request->train, LockStep::requested);
    } else if (observer_ != nullptr && release != nullptr) {
        observer_->on_lock(now, release->point, release->train, LockStep::released);
    }
    Interlocking::Answer answer =
        std::visit([&](const auto& one) { return interlocking_.receive(one); }, input);
    if (request != nullptr && malfunction.is(Behaviour::grants_early)) [[unlikely]] {
        answer.grant = {request->point, request->train};
    }
    if (answer.command) {
        agenda_.post(now + malfunction.delay, *answer.command);
    }
    if (answer.grant) {
        if (observer_ != nullptr) {
            observer_->on_lock(now, answer.grant->point, answer.grant->train, LockStep::granted);
        }
        agenda_.post(now + plan_->scenario.interlocking.link_delay + malfunction.delay, *answer.grant);
    }
}

void Railway::resume_interlocking(Time now) {
    for (const Interlocking::Input& input : std::exchange(unread_, {})) {
        tell_interlocking(now, input);
    }
}

Time Railway::move_blades(Time now, const PointCommand& command) {
    if (observer_ != nullptr) {
        observer_->on_point(now, command.point, command.lie, false);
    }
    return world_.move_point(now, command);
}

void Railway::promise_detection(const PointCommand& command, Time due) {
    world_.points().promise(command, due);
    if (due < Time::never()) {
        agenda_.post(due, PointDetection{command.point, command.lie});
    }
}

void Railway::handle(Time now, const PointCommand& command) {
    digest_.add(now, command);
    const Malfunction& malfunction = failures_.of(Component::point, command.point.index);
    if (malfunction.is(Behaviour::safe)) {
        promise_detection(command, Time::never());
    } else if (malfunction.is(Behaviour::stuck)) {
        promise_detection(command, now + world_.points().time_to_lock(command.point));
    } else {
        promise_detection(command, move_blades(now, command) + malfunction.delay);
        world_.points().delay(command.point,
                              malfunction.is(Behaviour::unlocked) ? Time::never() : malfunction.delay);
    }
}

void Railway::handle(Time now, const PointDetection& detection) {
    if (!world_.points().is_promised(detection, now)) {
        return;
    }
    world_.points().promise({detection.point, detection.lie}, Time::never());
    if (observer_ != nullptr) {
        observer_->on_point(now, detection.point, detection.lie, true);
    }
    tell_interlocking(now, detection);
}

void Railway::change_point(Time now, PointId point, Behaviour before) {
    PointMachines& points = world_.points();
    const PointCommand ordered{point, points.ordered(point)};
    const Behaviour behaviour = failures_.of(Component::point, point.index).behaviour;
    if (behaviour == before) {
        return;
    }
    if (behaviour == Behaviour::safe) {
        promise_detection(ordered, Time::never());
        tell_interlocking(now, PointLost{point});
        return;
    }
    // What the failure left undone is done now, and the point shows its lie again.
    const bool is_set = points.lies(point, ordered.lie, now);
    if (before == Behaviour::safe || (before != Behaviour::sound && before != Behaviour::late && !is_set)) {
        tell_interlocking(now, PointLost{point});
        promise_detection(ordered, is_set ? now : move_blades(now, ordered));
    }
    if (behaviour == Behaviour::unlocked) {
        move_blades(now, {point, points.lie(point)});
        points.delay(point, Time::never());
    } else if (behaviour == Behaviour::moves) {
        move_blades(now, {point, points.lie(point) == Lie::normal ? Lie::reverse : Lie::normal});
    }
}

}  // namespace headway
