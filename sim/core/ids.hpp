#pragma once

#include <cstddef>
#include <cstdint>

namespace headway {

/// A place in the scenario's list of one kind of thing.
template <class Kind>
struct Id {
    std::uint32_t index = 0;

    constexpr Id() = default;
    constexpr explicit Id(std::size_t place) : index(static_cast<std::uint32_t>(place)) {}
    friend constexpr bool operator==(Id, Id) = default;
};

using ActorId = Id<struct ActorKind>;
using PointId = Id<struct PointKind>;
using RouteId = Id<struct RouteKind>;
using SectionId = Id<struct SectionKind>;
using SurroundingsId = Id<struct SurroundingsKind>;
using TrackId = Id<struct TrackKind>;
using TrainId = Id<struct TrainKind>;

}  // namespace headway
