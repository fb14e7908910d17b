#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "sim/core/distribution.hpp"
#include "sim/core/route.hpp"

namespace headway {

/// How trains are kept apart.
enum class System : std::uint8_t { moving_block, fixed_block, hybrid };

std::string_view name_of(System system);

/// A stretch of a track, from its begin.
struct TrackStretch {
    TrackId track;
    Extent extent;

    /// Nothing if the route does not use the track.
    [[nodiscard]] std::optional<Extent> along(const Route& route) const;
};

enum class Device : std::uint8_t { track_circuit, axle_counter };

/// Distributions are in seconds.
struct DeviceParameters {
    Device kind = Device::track_circuit;
    Distribution occupy_delay = distribution::Fixed{0.5};
    Distribution clear_delay = distribution::Fixed{2};
    double miscount = 0;                      ///< Of each train that an axle counter counts out.
    std::optional<Distribution> reset_after;  ///< A miscount.
    bool resets_blindly = false;              ///< Else staff see first that the section is empty.
};

/// The track that one device watches.
struct DetectionSection {
    std::string name;
    std::vector<TrackStretch> parts;
    DeviceParameters device;
    std::optional<PointId> guards;
    System system = System::moving_block;
    std::size_t blocks = 1;  ///< Its virtual subsections, of equal length. Several only with one part.
};

struct DetectionParameters {
    std::vector<DetectionSection> sections;
    bool has_control_centre = false;                     ///< Between the devices and the interlocking.
    Distribution link_delay = distribution::Fixed{0.2};  ///< Of each report on each link, in seconds.
};

/// Where a route runs through a section, or through one of its blocks.
struct Span {
    Extent extent;
    SectionId section;
    std::size_t block = 0;  ///< Among all blocks of the network.
};

/// The sections as the routes meet them. Fixed for all missions.
class SectionMap {
public:
    SectionMap(const std::vector<DetectionSection>& sections, const std::vector<Route>& routes);

    [[nodiscard]] std::size_t size() const { return sections_->size(); }
    [[nodiscard]] bool empty() const { return sections_->empty(); }
    [[nodiscard]] const DetectionSection& operator[](SectionId id) const { return (*sections_)[id.index]; }
    /// A section's blocks are numbered on from here. After the last section comes their count.
    [[nodiscard]] std::size_t first_block(std::size_t section) const { return first_block_[section]; }
    /// In order along the route.
    [[nodiscard]] const std::vector<Span>& sections_on(RouteId route) const { return whole_[route.index]; }
    [[nodiscard]] const std::vector<Span>& blocks_on(RouteId route) const { return blocks_[route.index]; }

private:
    const std::vector<DetectionSection>* sections_;
    std::vector<std::size_t> first_block_{0};
    std::vector<std::vector<Span>> whole_;
    std::vector<std::vector<Span>> blocks_;
};

/// Places in a list of spans.
struct SpanRange {
    std::size_t first = 0;
    std::size_t end = 0;

    [[nodiscard]] bool holds(std::size_t index) const { return index >= first && index < end; }
};

/// Those that share more than an end with `extent`.
SpanRange spans_within(const std::vector<Span>& spans, Extent extent);

/// Sums of decimal fractions miss by less than 1 µm.
inline bool adjoin(const Span& before, const Span& after) {
    return after.extent.rear - before.extent.front < Metres{1e-6};
}

}  // namespace headway
