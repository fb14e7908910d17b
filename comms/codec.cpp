#include "comms/codec.hpp"

#include <cmath>
#include <stdexcept>
#include <variant>

#include "comms/etcs.pb.h"

namespace headway {
namespace {

// `Mode` and `etcs::Mode` both hold the values of M_MODE.
static_assert(static_cast<int>(Mode::full_supervision) == etcs::MODE_FULL_SUPERVISION);
static_assert(static_cast<int>(Mode::stand_by) == etcs::MODE_STAND_BY);
static_assert(static_cast<int>(Mode::isolation) == etcs::MODE_ISOLATION);

void write(const Position& position, etcs::Position& wire) {
    wire.set_front_m(position.front.si);
    wire.set_doubt_over_m(position.doubt_over.si);
    wire.set_doubt_under_m(position.doubt_under.si);
    if (position.confirmed_length) {
        wire.set_confirmed_length_m(position.confirmed_length->si);
    }
    wire.set_speed_mps(position.speed.si);
    wire.set_mode(static_cast<etcs::Mode>(position.mode));
    if (position.integrity_unknown) {
        wire.set_integrity_unknown(true);
    }
}

void write(const StartOfMission& body, etcs::Uplink& wire) {
    etcs::StartOfMission& start = *wire.mutable_start_of_mission();
    write(body.position, *start.mutable_position());
    start.set_train_length_m(body.train_length.si);
}

void write(const PositionReport& body, etcs::Uplink& wire) {
    write(body.position, *wire.mutable_position_report()->mutable_position());
}

void write(const AuthorityRequest& body, etcs::Uplink& wire) {
    write(body.position, *wire.mutable_authority_request()->mutable_position());
}

void write(const EndOfMission& body, etcs::Uplink& wire) {
    etcs::EndOfMission& end = *wire.mutable_end_of_mission();
    write(body.position, *end.mutable_position());
    end.set_left_area(body.left_area);
}

void write(const StopAcknowledged& body, etcs::Uplink& wire) {
    etcs::StopAcknowledged& answer = *wire.mutable_stop_acknowledged();
    write(body.position, *answer.mutable_position());
    answer.set_ordered_us(body.ordered_at.microseconds);
    answer.set_accepted(body.accepted);
}

void write(const ShorteningAnswered& body, etcs::Uplink& wire) {
    etcs::ShorteningAnswered& answer = *wire.mutable_shortening_answered();
    write(body.position, *answer.mutable_position());
    answer.set_asked_us(body.asked_at.microseconds);
    answer.set_granted(body.granted);
}

void write(const ShuntingRequest& body, etcs::Uplink& wire) {
    write(body.position, *wire.mutable_shunting_request()->mutable_position());
}

template <class Body, class Wire>
void write_authority(const Body& body, Wire& wire) {
    wire.set_end_m(body.authority.end.si);
    wire.set_supervised_location_m(body.authority.supervised_location.si);
    if constexpr (requires { body.is_last; }) {
        wire.set_is_last(body.is_last);
    }
    if constexpr (requires { body.area; }) {
        if (body.area) {
            etcs::ModeArea& area = *wire.mutable_area();
            area.set_mode(static_cast<etcs::Mode>(body.area->mode));
            area.set_from_m(body.area->extent.rear.si);
            area.set_to_m(body.area->extent.front.si);
            area.set_supervised_location_m(body.area->supervised_location.si);
        }
    }
}

void write(const ShorteningRequest& body, etcs::Downlink& wire) {
    write_authority(body, *wire.mutable_shortening_request());
}

void write(const StaffResponsibleAuthorised& body, etcs::Downlink& wire) {
    write_authority(body, *wire.mutable_staff_responsible_authorised());
}

void write(const ShuntingAuthorised& body, etcs::Downlink& wire) {
    write_authority(body, *wire.mutable_shunting_authorised());
}

void write(ShuntingRefused /*body*/, etcs::Downlink& wire) {
    wire.mutable_shunting_refused();
}

void write(TripExitRecognised /*body*/, etcs::Downlink& wire) {
    wire.mutable_trip_exit_recognised();
}

void write(ConditionalStop body, etcs::Downlink& wire) {
    wire.mutable_conditional_stop()->set_position_m(body.position.si);
}

void write(UnconditionalStop /*body*/, etcs::Downlink& wire) {
    wire.mutable_unconditional_stop();
}

void write(const MovementAuthority& body, etcs::Downlink& wire) {
    etcs::MovementAuthority& authority = *wire.mutable_movement_authority();
    write_authority(body, authority);
    if (body.release_speed) {
        authority.set_release_speed_mps(body.release_speed->si);
    }
}

void write(TrainAccepted /*body*/, etcs::Downlink& wire) {
    wire.mutable_train_accepted();
}

void write(TrainRejected /*body*/, etcs::Downlink& wire) {
    wire.mutable_train_rejected();
}

void write(GeneralMessage /*body*/, etcs::Downlink& wire) {
    wire.mutable_general_message();
}

void write(SessionEnded /*body*/, etcs::Downlink& wire) {
    wire.mutable_session_ended();
}

[[noreturn]] void refuse(const std::string& cause) {
    throw std::runtime_error("cannot decode a radio message: " + cause);
}

/// A NaN would pass every comparison that guards a limit.
template <class Unit>
Unit read_number(double value) {
    if (std::isnan(value)) {
        refuse("one of its values is not a number");
    }
    return Unit{value};
}

Position read(const etcs::Position& wire) {
    Position position{.front = read_number<Metres>(wire.front_m()),
                      .doubt_over = read_number<Metres>(wire.doubt_over_m()),
                      .doubt_under = read_number<Metres>(wire.doubt_under_m()),
                      .speed = read_number<Speed>(wire.speed_mps()),
                      .mode = static_cast<Mode>(wire.mode()),
                      .integrity_unknown = wire.integrity_unknown()};
    if (wire.has_confirmed_length_m()) {
        position.confirmed_length = read_number<Metres>(wire.confirmed_length_m());
    }
    return position;
}

template <class Wire>
Authority authority_in(const Wire& wire) {
    return {read_number<Metres>(wire.end_m()), read_number<Metres>(wire.supervised_location_m())};
}

template <class Wire>
std::optional<ModeArea> area_in(const Wire& wire) {
    if (!wire.has_area()) {
        return std::nullopt;
    }
    const etcs::ModeArea& area = wire.area();
    if (area.mode() != etcs::MODE_ON_SIGHT && area.mode() != etcs::MODE_SHUNTING) {
        refuse("its area is neither on sight nor for shunting");
    }
    return ModeArea{static_cast<Mode>(area.mode()),
                    {read_number<Metres>(area.from_m()), read_number<Metres>(area.to_m())},
                    read_number<Metres>(area.supervised_location_m())};
}

MovementAuthority read(const etcs::MovementAuthority& wire) {
    MovementAuthority body{.authority = authority_in(wire), .is_last = wire.is_last(), .area = area_in(wire)};
    if (wire.has_release_speed_mps()) {
        body.release_speed = read_number<Speed>(wire.release_speed_mps());
    }
    return body;
}

decltype(Uplink::body) read_body(const etcs::Uplink& wire) {
    switch (wire.body_case()) {
        case etcs::Uplink::kStartOfMission:
            return StartOfMission{read(wire.start_of_mission().position()),
                                  read_number<Metres>(wire.start_of_mission().train_length_m())};
        case etcs::Uplink::kPositionReport:
            return PositionReport{read(wire.position_report().position())};
        case etcs::Uplink::kAuthorityRequest:
            return AuthorityRequest{read(wire.authority_request().position())};
        case etcs::Uplink::kEndOfMission:
            return EndOfMission{read(wire.end_of_mission().position()), wire.end_of_mission().left_area()};
        case etcs::Uplink::kStopAcknowledged:
            return StopAcknowledged{read(wire.stop_acknowledged().position()),
                                    Time::from_microseconds(wire.stop_acknowledged().ordered_us()),
                                    wire.stop_acknowledged().accepted()};
        case etcs::Uplink::kShorteningAnswered:
            return ShorteningAnswered{read(wire.shortening_answered().position()),
                                      Time::from_microseconds(wire.shortening_answered().asked_us()),
                                      wire.shortening_answered().granted()};
        case etcs::Uplink::kShuntingRequest:
            return ShuntingRequest{read(wire.shunting_request().position())};
        case etcs::Uplink::BODY_NOT_SET:
            break;
    }
    refuse("it has no body that a train sends");
}

decltype(Downlink::body) read_body(const etcs::Downlink& wire) {
    switch (wire.body_case()) {
        case etcs::Downlink::kMovementAuthority:
            return read(wire.movement_authority());
        case etcs::Downlink::kTrainAccepted:
            return TrainAccepted{};
        case etcs::Downlink::kTrainRejected:
            return TrainRejected{};
        case etcs::Downlink::kGeneralMessage:
            return GeneralMessage{};
        case etcs::Downlink::kSessionEnded:
            return SessionEnded{};
        case etcs::Downlink::kConditionalStop:
            return ConditionalStop{read_number<Metres>(wire.conditional_stop().position_m())};
        case etcs::Downlink::kUnconditionalStop:
            return UnconditionalStop{};
        case etcs::Downlink::kShorteningRequest:
            return ShorteningRequest{authority_in(wire.shortening_request()),
                                     area_in(wire.shortening_request())};
        case etcs::Downlink::kStaffResponsibleAuthorised:
            return StaffResponsibleAuthorised{authority_in(wire.staff_responsible_authorised()),
                                              wire.staff_responsible_authorised().is_last()};
        case etcs::Downlink::kShuntingAuthorised:
            return ShuntingAuthorised{authority_in(wire.shunting_authorised())};
        case etcs::Downlink::kShuntingRefused:
            return ShuntingRefused{};
        case etcs::Downlink::kTripExitRecognised:
            return TripExitRecognised{};
        case etcs::Downlink::BODY_NOT_SET:
            break;
    }
    refuse("it has no body that an RBC sends");
}

template <class Message, class Wire>
void write_whole(const Message& message, Wire& wire) {
    wire.set_train(message.train.index);
    wire.set_stamp_us(message.stamp.microseconds);
    std::visit([&wire](const auto& body) { write(body, wire); }, message.body);
}

template <class Wire, class Message>
std::string encode_as(const Message& message) {
    Wire wire;
    to_wire(message, wire);
    return wire.SerializeAsString();
}

template <class Message, class Wire>
Message read_whole(const Wire& wire) {
    if (!wire.IsInitialized()) {
        refuse("a required field is missing or invalid");
    }
    return Message{TrainId{wire.train()}, Time::from_microseconds(wire.stamp_us()), read_body(wire)};
}

template <class Wire>
Wire parsed(const std::string& bytes) {
    // Not ParseFromString, which also prints its complaint about a missing field.
    Wire wire;
    if (!wire.ParsePartialFromString(bytes)) {
        refuse("its bytes are not Protobuf");
    }
    return wire;
}

}  // namespace

std::string encode(const Uplink& message) {
    return encode_as<etcs::Uplink>(message);
}

std::string encode(const Downlink& message) {
    return encode_as<etcs::Downlink>(message);
}

Uplink decode_uplink(const std::string& bytes) {
    return from_wire(parsed<etcs::Uplink>(bytes));
}

Downlink decode_downlink(const std::string& bytes) {
    return from_wire(parsed<etcs::Downlink>(bytes));
}

void to_wire(const Uplink& message, etcs::Uplink& wire) {
    write_whole(message, wire);
}

void to_wire(const Downlink& message, etcs::Downlink& wire) {
    write_whole(message, wire);
    if (message.restrictions != 0) {
        wire.set_restrictions(message.restrictions);
    }
}

Uplink from_wire(const etcs::Uplink& wire) {
    return read_whole<Uplink>(wire);
}

Downlink from_wire(const etcs::Downlink& wire) {
    auto message = read_whole<Downlink>(wire);
    message.restrictions = wire.restrictions();
    return message;
}

const etcs::Position* position_in(const etcs::Uplink& wire) {
    switch (wire.body_case()) {
        case etcs::Uplink::kStartOfMission:
            return &wire.start_of_mission().position();
        case etcs::Uplink::kPositionReport:
            return &wire.position_report().position();
        case etcs::Uplink::kAuthorityRequest:
            return &wire.authority_request().position();
        case etcs::Uplink::kEndOfMission:
            return &wire.end_of_mission().position();
        case etcs::Uplink::kStopAcknowledged:
            return &wire.stop_acknowledged().position();
        case etcs::Uplink::kShorteningAnswered:
            return &wire.shortening_answered().position();
        case etcs::Uplink::kShuntingRequest:
            return &wire.shunting_request().position();
        case etcs::Uplink::BODY_NOT_SET:
            break;
    }
    return nullptr;
}

}  // namespace headway
