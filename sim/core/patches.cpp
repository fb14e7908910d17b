#include "sim/core/patches.hpp"

namespace headway {
namespace {

/// Longer than a kilometre only on a network that would else have too many to keep for each mission.
Metres patch_length(const Network& network) {
    constexpr double most_patches = 200'000;
    Metres total;
    for (const Track& track : network.tracks) {
        total += track.length;
    }
    return max(1000_m, total / most_patches);
}

}  // namespace

Patches::Patches(const Network& network)
    : length_(patch_length(network)), first_of_track_{network.points.size()} {
    for (const Track& track : network.tracks) {
        first_of_track_.push_back(count() + 1 + static_cast<std::size_t>(track.length / length_));
    }
}

std::size_t Patches::at(const Leg& leg, Metres position) const {
    const Metres on_track = leg.on_track(clamp(position, leg.from, leg.to));
    return std::min(first_of_track_[leg.track.index] + static_cast<std::size_t>(on_track / length_),
                    first_of_track_[leg.track.index + 1] - 1);
}

}  // namespace headway
