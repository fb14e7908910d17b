#include "sim/core/same_place.hpp"

#include "sim/core/crossing.hpp"

namespace headway {

std::optional<Extent> same_place(const Route& from, Extent extent, const Route& onto) {
    constexpr Metres rounding{1e-6};
    for (const Crossing& shared : find_crossings(from, onto)) {
        if (shared.kind == Crossing::Kind::fouling || extent.rear < shared.first.rear - rounding ||
            extent.front > shared.first.front + rounding) {
            continue;
        }
        return shared.kind == Crossing::Kind::following
                   ? Extent{extent.rear - shared.offset, extent.front - shared.offset}
                   : Extent{shared.offset - extent.front, shared.offset - extent.rear};
    }
    return std::nullopt;
}

}  // namespace headway
