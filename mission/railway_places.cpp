// What a train meets by its place: temporary speed restrictions, and the borders between RBCs.
#include <limits>

#include "mission/railway.hpp"

namespace headway {

std::size_t Railway::rbc_of(TrainId id, Time now) const {
    return plan_->scenario.operations.rbcs.empty()
               ? 0
               : plan_->operations.trains[id.index].rbc.at(world_.scene().extent(id, now).front);
}

bool Railway::can_answer(const BorderCall& call) const {
    const Profile<std::uint32_t>& rbcs = plan_->operations.trains[call.train.index].rbc;
    const std::size_t beyond = rbcs.step_at(call.border);
    return !failures_.of(Component::rbc, rbcs.value(beyond - 1)).is_mute() &&
           !failures_.of(Component::rbc, rbcs.value(beyond)).is_mute();
}

/// SUBSET-026 3.15.1: a train with one radio leaves the first RBC when its rear has passed the border, and
/// only then calls the second.
void Railway::pass_borders(const Train& train, const Body& its_body) {
    const std::optional<Distribution>& duration = plan_->scenario.operations.handover_break;
    const std::vector<Metres>& borders = plan_->rbc.trains[train.plan->id.index].borders;
    Staff::Post& post = staff_->posts[train.plan->id.index];
    const MotionStep& step = its_body.step();
    for (; duration && post.borders_passed < borders.size() &&
           borders[post.borders_passed] < step.end_front - its_body.length();
         ++post.borders_passed) {
        if (borders[post.borders_passed] >= step.front - its_body.length()) {
            post.off_air_until = now_ + chance_.duration({train.plan->spec->name, "RBC handover"},
                                                         {post.borders_passed}, *duration);
        }
    }
}

void Railway::judge_restrictions(const Train& train, const Body& its_body) {
    const TrainId id = train.plan->id;
    const std::vector<SpeedRestriction>& restrictions = plan_->scenario.operations.restrictions;
    const MotionStep& step = its_body.step();
    double margin = std::numeric_limits<double>::infinity();
    for (std::size_t index = 0; index < restrictions.size(); ++index) {
        const std::optional<Restriction>& own = plan_->operations.trains[id.index].restrictions[index];
        if (own && now_ >= restrictions[index].binds_from && now_ < restrictions[index].until &&
            step.end_front > own->extent.rear && step.front < own->extent.front) {
            const Speed entering = step.speed_after(step.time_to(own->extent.rear));
            const Speed leaving = step.speed_after(step.time_to(min(own->extent.front, step.end_front)));
            margin = std::min(margin, (own->speed - max(entering, leaving)).si);
        }
    }
    world_.hazards().judge(Hazard::overspeed, staff_->posts[id.index].speeding, margin,
                           [&] { return world_.scene().event(id, now_); });
    announce_hazards();
}

}  // namespace headway
