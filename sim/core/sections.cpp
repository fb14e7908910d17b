#include "sim/core/sections.hpp"

#include <algorithm>
#include <array>
#include <map>

namespace headway {
namespace {

Extent on_route(const Leg& leg, Extent on_track) {
    const Metres one = leg.on_route(on_track.rear);
    const Metres other = leg.on_route(on_track.front);
    return {min(one, other), max(one, other)};
}

/// Neighbours with the same key become one span.
template <class Key>
std::vector<Span> joined(const std::vector<Span>& spans, Key key) {
    std::vector<Span> result;
    for (const Span& span : spans) {
        if (!result.empty() && result.back().*key == span.*key && adjoin(result.back(), span)) {
            result.back().extent.front = span.extent.front;
        } else {
            result.push_back(span);
        }
    }
    return result;
}

}  // namespace

std::string_view name_of(System system) {
    constexpr std::array<std::string_view, 3> names{"moving_block", "fixed_block", "hybrid"};
    return names.at(static_cast<std::size_t>(system));
}

std::optional<Extent> TrackStretch::along(const Route& route) const {
    const Leg* leg = route.leg_on(track);
    return leg != nullptr ? std::optional(on_route(*leg, extent)) : std::nullopt;
}

SectionMap::SectionMap(const std::vector<DetectionSection>& sections, const std::vector<Route>& routes)
    : sections_(&sections) {
    std::map<std::uint32_t, std::vector<Span>> by_track;
    for (std::size_t index = 0; index < sections.size(); ++index) {
        const std::size_t count = sections[index].blocks;
        for (const auto& [track, part] : sections[index].parts) {
            const auto border = [&, whole = part](std::size_t block) {
                const double share = static_cast<double>(block) / static_cast<double>(count);
                return block == count ? whole.front : whole.rear + (whole.front - whole.rear) * share;
            };
            for (std::size_t block = 0; block < count; ++block) {
                by_track[track.index].push_back(
                    {{border(block), border(block + 1)}, SectionId{index}, first_block_.back() + block});
            }
        }
        first_block_.push_back(first_block_.back() + count);
    }
    for (const Route& route : routes) {
        std::vector<Span> spans;
        for (const Leg& leg : route.legs) {
            if (const auto found = by_track.find(leg.track.index); found != by_track.end()) {
                for (const Span& span : found->second) {
                    spans.push_back({on_route(leg, span.extent), span.section, span.block});
                }
            }
        }
        std::ranges::sort(spans, {}, [](const Span& span) { return span.extent.rear.si; });
        blocks_.push_back(joined(spans, &Span::block));
        whole_.push_back(joined(spans, &Span::section));
    }
}

SpanRange spans_within(const std::vector<Span>& spans, Extent extent) {
    const auto count = [&](auto lies_before) {
        return static_cast<std::size_t>(std::ranges::partition_point(spans, lies_before) - spans.begin());
    };
    const std::size_t first = count([&](const Span& span) { return span.extent.front <= extent.rear; });
    return {first, std::max(first, count([&](const Span& span) { return span.extent.rear < extent.front; }))};
}

}  // namespace headway
