// When the promises are looked at, and what they are told of events.
#include <algorithm>

#include "mission/railway.hpp"
#include "sim/core/overloaded.hpp"

namespace headway {
namespace {

/// A train stays watched while a runaway stands in for it.
TrainId subject_for(const Train& body) {
    const TrainPlan& plan = *body.plan;
    return plan.spec->role == Role::runaway ? plan.whole().value_or(plan.id) : plan.id;
}

}  // namespace

void Railway::begin_promises(Time now, const Train& train) {
    const TrainId id = train.plan->id;
    if (promises_->ahead) {
        promises_->ahead->enter(world_.scene(), id, now);
    }
    if (train.plan->spec->role == Role::train) {
        promises_->monitor.begin(id.index);
        promises_->trains[id.index] = {};
    }
    note_news_for_all();
}

void Railway::end_promises(Time now, TrainId id) {
    if (promises_->ahead) {
        promises_->ahead->leave(id);
    }
    promises_->monitor.end(id.index, now);
    note_news_for_all();
}

void Railway::note_news_for_all() {
    for (const TrainId id : world_.present()) {
        promises_->trains[subject_for(train(id)).index].has_news = true;
    }
    promises_->sections_have_news = true;
}

[[gnu::noinline]] void Railway::note_fate(TrainId id, bool got_through) {
    PromiseWatch::OfTrain& noted = promises_->trains[id.index];
    noted.has_news = noted.has_news || noted.is_connected != got_through;
    noted.is_connected = got_through;
}

[[gnu::noinline]] void Railway::note_report(const Uplink& message) {
    const Position& position =
        std::visit([](const auto& body) -> const Position& { return body.position; }, message.body);
    if (position.confirmed_length) {
        promises_->trains[message.train.index].reported_rear = position.front - *position.confirmed_length;
        promises_->trains[message.train.index].has_news = true;
    }
}

[[gnu::noinline]] void Railway::note_event(const Event& event) {
    std::visit(
        Overloaded{[&](const Uplink& message) { note_fate(message.train, true); },
                   [&](const Order& order) {
                       if (order.kind != Order::Kind::restrict && !order.is_lifted) {
                           promises_->trains[order.train.index].orders |=
                               1U << static_cast<unsigned>(order.kind);
                       }
                   },
                   [&](const Occupancy& report) {
                       auto& sections = promises_->sections;
                       if (!sections.empty() && report.sent > sections[report.section.index].shown_at) {
                           sections[report.section.index] = {report.occupied, report.sent};
                           promises_->sections_have_news = true;
                       }
                   },
                   [&](const Passing&) { promises_->sections_have_news = true; },
                   [&](const FaultTimer&) { note_news_for_all(); }, [](const auto&) {}},
        event);
}

void Railway::follow_trains_ahead() {
    if (promises_->ahead) {
        promises_->ahead->follow(world_.scene(), next_cycle_ - plan_->scenario.cycle);
    }
}

// After all views of one answer are in, since the RBC never stands between them.
[[gnu::noinline]] void Railway::note_views(Time now) {
    follow_trains_ahead();
    for (const TracksideView& view : rbc_output_.views) {
        if (promises_->reads_clearance) {
            for (const TrainId other : world_.near(view.train)) {
                promises_->trains[subject_for(train(other)).index].has_news = true;
            }
        }
        promises_->trains[view.train.index].has_news = promises_->sections_have_news = true;
        look_at_train(now, view.train);
    }
}

void Railway::survey_sections(Time now) {
    std::vector<PromiseWatch::OfSection>& sections = promises_->sections;
    for (PromiseWatch::OfSection& section : sections) {
        section.is_occupied = section.is_awaited = false;
    }
    for (const TrainId id : world_.present()) {
        const std::vector<Span>& spans = plan_->sections.sections_on(train(id).plan->spec->route);
        const Extent body = world_.scene().extent(id, now);
        const SpanRange under = spans_within(spans, body);
        for (std::size_t index = under.first; index < under.end && is_detected(train(id)); ++index) {
            sections[spans[index].section.index].is_occupied = true;
        }
        const std::optional<Authority>& granted = world_.view(id).authority;
        for (std::size_t index = under.end;
             granted && index < spans.size() && spans[index].extent.rear < granted->supervised_location;
             ++index) {
            sections[spans[index].section.index].is_awaited = true;
        }
    }
}

[[gnu::noinline]] void Railway::look_at_promises(Time now) {
    follow_trains_ahead();
    for (const TrainId id : world_.present()) {
        look_at_train(now, subject_for(train(id)));
    }
    if (!promises_->sections.empty()) {
        look_at_sections(now);
    }
    promises_->monitor.settle();
}

}  // namespace headway
