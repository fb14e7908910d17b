#include "sim/world/monitors/block_monitor.hpp"

#include <algorithm>

namespace headway {

std::optional<TrainId> BlockMonitor::other_in(SectionId section, TrainId whole) const {
    for (const Visitor& visitor : blocks_[section.index]) {
        if (visitor.is_inside && !(visitor.whole == whole)) {
            return visitor.body;
        }
    }
    return std::nullopt;
}

void BlockMonitor::approach(const Scene& scene, TrainId body, TrainId whole, std::size_t span) {
    const std::vector<Span>& spans = sections_->sections_on(scene.layout->train(body).route);
    if (span >= spans.size() || (*sections_)[spans[span].section].system != System::fixed_block) {
        return;
    }
    std::vector<Visitor>& visitors = blocks_[spans[span].section.index];
    if (std::ranges::find(visitors, body, &Visitor::body) == visitors.end()) {
        visitors.push_back({body, whole, spans[span].extent});
    }
}

void BlockMonitor::judge_margins(const Scene& scene, SectionId section, Time now, HazardLog& log) {
    for (Visitor& visitor : blocks_[section.index]) {
        const std::optional<TrainId> other = other_in(section, visitor.whole);
        if (!other) {
            visitor.episode.close();
            continue;
        }
        const Metres way =
            visitor.block.rear - min(scene.extent(visitor.body, now).front, visitor.block.front);
        if (visitor.episode.open()) {
            log.note_margin(Hazard::shared_block, way.si);
            log.violate(Hazard::shared_block, visitor.episode, -way.si, [] { return HazardEvent{}; });
        } else if (!visitor.is_inside) {
            log.note_margin(Hazard::shared_block, max(way, 0_m).si);
        }
    }
}

void BlockMonitor::judge(const Scene& scene, const Passing& passing, TrainId whole, HazardLog& log) {
    if (passing.enters) {
        approach(scene, passing.train, whole, passing.span);
        approach(scene, passing.train, whole, passing.span + std::size_t{1});
    }
    std::vector<Visitor>& visitors = blocks_[passing.section.index];
    const auto visitor = std::ranges::find(visitors, passing.train, &Visitor::body);
    if (visitor == visitors.end()) {
        return;
    }
    const std::optional<TrainId> other = other_in(passing.section, whole);
    if (passing.enters) {
        visitor->is_inside = true;
        if (other && !passing.is_reformed && !passing.is_on_sight) {
            log.violate(Hazard::shared_block, visitor->episode, 0,
                        [&] { return scene.event(passing.train, *other, passing.time); });
        }
    } else {
        judge_margins(scene, passing.section, passing.time, log);
        visitors.erase(visitor);
    }
    judge_margins(scene, passing.section, passing.time, log);
}

void BlockMonitor::withdraw(const Scene& scene, TrainId body, std::size_t span, Time now, HazardLog& log) {
    const std::vector<Span>& spans = sections_->sections_on(scene.layout->train(body).route);
    if (span < spans.size()) {
        judge_margins(scene, spans[span].section, now, log);
        std::erase_if(blocks_[spans[span].section.index],
                      [&](const Visitor& visitor) { return visitor.body == body && !visitor.is_inside; });
    }
}

void BlockMonitor::judge_all(const Scene& scene, Time now, HazardLog& log) {
    for (std::size_t section = 0; section < blocks_.size(); ++section) {
        judge_margins(scene, SectionId{section}, now, log);
    }
}

}  // namespace headway
