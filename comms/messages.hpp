#pragma once

#include <cstdint>
#include <optional>
#include <string_view>
#include <tuple>
#include <type_traits>
#include <variant>

#include "sim/core/records.hpp"

namespace headway {

// The radio messages of SUBSET-026 chapter 8 that Headway models, with their numbers.
// Positions are along the train's route, which both sides know.

/// Packet 0.
struct Position {
    Metres front;
    Metres doubt_over;   ///< L_DOUBTOVER: the min safe front is this far behind.
    Metres doubt_under;  ///< L_DOUBTUNDER: the max safe front is this far ahead.
    /// L_TRAININT: from `front` back to the min safe rear when integrity was last confirmed.
    /// Nothing if there is no new confirmation (3.6.5.2).
    std::optional<Metres> confirmed_length;
    Speed speed;
    Mode mode = Mode::stand_by;
    /// Q_LENGTH: integrity is lost, or nothing monitors it. The digest has it through the confirmations.
    bool integrity_unknown = false;

    [[nodiscard]] auto fields() const {
        return std::tie(front, doubt_over, doubt_under, confirmed_length, speed, mode);
    }
    friend bool operator==(const Position&, const Position&) = default;
};

/// 157, with the train data of 129.
struct StartOfMission {
    static constexpr std::string_view name = "start of mission";
    Position position;
    Metres train_length;
    [[nodiscard]] auto fields() const { return std::tie(position, train_length); }
    friend bool operator==(const StartOfMission&, const StartOfMission&) = default;
};

/// 136.
struct PositionReport {
    static constexpr std::string_view name = "position report";
    Position position;
    [[nodiscard]] auto fields() const { return std::tie(position); }
    friend bool operator==(const PositionReport&, const PositionReport&) = default;
};

/// 132.
struct AuthorityRequest {
    static constexpr std::string_view name = "authority request";
    Position position;
    [[nodiscard]] auto fields() const { return std::tie(position); }
    friend bool operator==(const AuthorityRequest&, const AuthorityRequest&) = default;
};

/// 150.
struct EndOfMission {
    static constexpr std::string_view name = "end of mission";
    Position position;
    bool left_area = false;  ///< Else the train stays where it is.
    [[nodiscard]] auto fields() const { return std::tie(position, left_area); }
    friend bool operator==(const EndOfMission&, const EndOfMission&) = default;
};

/// 147.
struct StopAcknowledged {
    static constexpr std::string_view name = "emergency stop acknowledged";
    Position position;
    Time ordered_at;        ///< The time stamp of the order.
    bool accepted = false;  ///< Else the train had passed the place.
    [[nodiscard]] auto fields() const { return std::tie(position, ordered_at, accepted); }
    friend bool operator==(const StopAcknowledged&, const StopAcknowledged&) = default;
};

/// 137 or 138.
struct ShorteningAnswered {
    static constexpr std::string_view name = "answer to shortening";
    Position position;
    Time asked_at;  ///< The time stamp of the request.
    bool granted = false;
    [[nodiscard]] auto fields() const { return std::tie(position, asked_at, granted); }
    friend bool operator==(const ShorteningAnswered&, const ShorteningAnswered&) = default;
};

/// 130.
struct ShuntingRequest {
    static constexpr std::string_view name = "shunting request";
    Position position;
    [[nodiscard]] auto fields() const { return std::tie(position); }
    friend bool operator==(const ShuntingRequest&, const ShuntingRequest&) = default;
};

/// 41.
struct TrainAccepted {
    static constexpr std::string_view name = "train accepted";
    [[nodiscard]] static auto fields() { return std::tie(); }
    friend bool operator==(const TrainAccepted&, const TrainAccepted&) = default;
};

/// 40. The train asks again.
struct TrainRejected {
    static constexpr std::string_view name = "train rejected";
    [[nodiscard]] static auto fields() { return std::tie(); }
    friend bool operator==(const TrainRejected&, const TrainRejected&) = default;
};

/// 3.
struct MovementAuthority {
    static constexpr std::string_view name = "movement authority";
    Authority authority;
    std::optional<Speed> release_speed;  ///< Nothing: compute it on board.
    bool is_last = false;                ///< It reaches as far as the route allows.
    std::optional<ModeArea> area;        ///< The digest has it through the train's mode.
    [[nodiscard]] auto fields() const { return std::tie(authority, release_speed, is_last); }
    friend bool operator==(const MovementAuthority&, const MovementAuthority&) = default;
};

/// 24, empty: it keeps the contact timer from expiring.
struct GeneralMessage {
    static constexpr std::string_view name = "general message";
    [[nodiscard]] static auto fields() { return std::tie(); }
    friend bool operator==(const GeneralMessage&, const GeneralMessage&) = default;
};

/// 39.
struct SessionEnded {
    static constexpr std::string_view name = "session ended";
    [[nodiscard]] static auto fields() { return std::tie(); }
    friend bool operator==(const SessionEnded&, const SessionEnded&) = default;
};

/// 15. A later authority revokes it: the time stamps keep an earlier one from doing so.
struct ConditionalStop {
    static constexpr std::string_view name = "conditional emergency stop";
    Metres position;
    [[nodiscard]] auto fields() const { return std::tie(position); }
    friend bool operator==(const ConditionalStop&, const ConditionalStop&) = default;
};

/// 16.
struct UnconditionalStop {
    static constexpr std::string_view name = "unconditional emergency stop";
    [[nodiscard]] static auto fields() { return std::tie(); }
    friend bool operator==(const UnconditionalStop&, const UnconditionalStop&) = default;
};

/// 9.
struct ShorteningRequest {
    static constexpr std::string_view name = "request to shorten";
    Authority authority;
    std::optional<ModeArea> area;
    [[nodiscard]] auto fields() const { return std::tie(authority); }
    friend bool operator==(const ShorteningRequest&, const ShorteningRequest&) = default;
};

/// 2. The distance that may be run in SR ends at the authority's end.
struct StaffResponsibleAuthorised {
    static constexpr std::string_view name = "staff responsible authorised";
    Authority authority;
    bool is_last = false;
    [[nodiscard]] auto fields() const { return std::tie(authority, is_last); }
    friend bool operator==(const StaffResponsibleAuthorised&, const StaffResponsibleAuthorised&) = default;
};

/// 28. A balise beyond the authority's end is one that the train must not pass.
struct ShuntingAuthorised {
    static constexpr std::string_view name = "shunting authorised";
    Authority authority;
    [[nodiscard]] auto fields() const { return std::tie(authority); }
    friend bool operator==(const ShuntingAuthorised&, const ShuntingAuthorised&) = default;
};

/// 27. The train asks again.
struct ShuntingRefused {
    static constexpr std::string_view name = "shunting refused";
    [[nodiscard]] static auto fields() { return std::tie(); }
    friend bool operator==(const ShuntingRefused&, const ShuntingRefused&) = default;
};

/// 6.
struct TripExitRecognised {
    static constexpr std::string_view name = "trip exit recognised";
    [[nodiscard]] static auto fields() { return std::tie(); }
    friend bool operator==(const TripExitRecognised&, const TripExitRecognised&) = default;
};

/// From a train to the RBC.
struct Uplink {
    TrainId train;
    Time stamp;
    std::variant<StartOfMission, PositionReport, AuthorityRequest, EndOfMission, StopAcknowledged,
                 ShorteningAnswered, ShuntingRequest>
        body;
    [[nodiscard]] auto fields() const { return std::tie(train, stamp, body); }
    friend bool operator==(const Uplink&, const Uplink&) = default;
};

/// From the RBC to a train. It leaves at its time stamp.
struct Downlink {
    using Body =
        std::variant<TrainAccepted, TrainRejected, MovementAuthority, GeneralMessage, SessionEnded,
                     ConditionalStop, UnconditionalStop, ShorteningRequest, StaffResponsibleAuthorised,
                     ShuntingAuthorised, ShuntingRefused, TripExitRecognised>;
    TrainId train;
    Time stamp;
    Body body;
    /// Packets 65 and 66: all that are in force. The digest has them through the train's speed.
    RestrictionSet restrictions = 0;
    [[nodiscard]] auto fields() const { return std::tie(train, stamp, body); }
    friend bool operator==(const Downlink&, const Downlink&) = default;
};

/// The authority that a `Downlink` grants or asks the train to keep to; null if it holds none.
template <class Message>
auto* authority_in(Message& message) {
    using Found = std::conditional_t<std::is_const_v<Message>, const Authority*, Authority*>;
    return std::visit(
        [](auto& body) -> Found {
            if constexpr (requires { body.authority; }) {
                return &body.authority;
            }
            return nullptr;
        },
        message.body);
}

}  // namespace headway
