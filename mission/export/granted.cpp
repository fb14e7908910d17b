#include "mission/export/granted.hpp"

namespace headway {
namespace {

template <class Body>
Granted granted_by(const Body& body) {
    Granted granted{body.end_m(), body.supervised_location_m()};
    if constexpr (requires { body.area(); }) {
        granted.area = body.has_area() ? &body.area() : nullptr;
    }
    return granted;
}

}  // namespace

std::optional<Granted> granted_in(const etcs::Downlink& message) {
    switch (message.body_case()) {
        case etcs::Downlink::kMovementAuthority:
            return granted_by(message.movement_authority());
        case etcs::Downlink::kShorteningRequest:
            return granted_by(message.shortening_request());
        case etcs::Downlink::kStaffResponsibleAuthorised:
            return granted_by(message.staff_responsible_authorised());
        case etcs::Downlink::kShuntingAuthorised:
            return granted_by(message.shunting_authorised());
        default:
            return std::nullopt;
    }
}

}  // namespace headway
