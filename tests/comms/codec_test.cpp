#include "comms/codec.hpp"

#include <bit>
#include <cmath>
#include <cstdint>
#include <initializer_list>
#include <limits>
#include <stdexcept>
#include <string>
#include <vector>

#include "support/property.hpp"

namespace headway {
namespace {

std::string bytes_of(std::initializer_list<unsigned char> values) {
    return {values.begin(), values.end()};
}

std::vector<Uplink> every_uplink(const Position& position) {
    const TrainId train{7};
    const Time stamp{12.3_s};
    return {{train, stamp, StartOfMission{position, 200_m}},
            {train, stamp, PositionReport{position}},
            {train, stamp, AuthorityRequest{position}},
            {train, stamp, EndOfMission{position, false}},
            {train, stamp, EndOfMission{position, true}}};
}

std::vector<Downlink> every_downlink() {
    const TrainId train{300};
    const Time stamp = Time::never();
    const Authority authority{1000.1_m, 1050.7_m};
    return {{train, stamp, TrainAccepted{}},
            {train, stamp, TrainRejected{}},
            {train, stamp, GeneralMessage{}},
            {train, stamp, SessionEnded{}},
            {train, stamp, MovementAuthority{authority, std::nullopt, false}},
            {train, stamp, MovementAuthority{authority, 0_kmh, true}},
            {train, stamp, MovementAuthority{authority, 15_kmh, false}}};
}

const Position some_position{1234.5_m, 3.1_m, 4.2_m, 203.1_m, 160_kmh, Mode::full_supervision};

void check_bits_survive(double value) {
    const Metres length{value};
    const Uplink sent{{}, {}, PositionReport{{length, length, length, length, Speed{value}}}};
    const Position got = std::get<PositionReport>(decode_uplink(encode(sent)).body).position;
    for (const double copy : {got.front.si, got.doubt_over.si, got.doubt_under.si,
                              got.confirmed_length.value().si, got.speed.si}) {
        CHECK(std::bit_cast<std::uint64_t>(copy) == std::bit_cast<std::uint64_t>(value));
    }
}

TEST_CASE("every uplink decodes to what was sent") {
    Position position = some_position;
    for (const Mode mode : {Mode::full_supervision, Mode::stand_by, Mode::trip}) {
        for (const auto length : {std::optional<Metres>{}, std::optional{0_m}, std::optional{203.1_m}}) {
            position.mode = mode;
            position.confirmed_length = length;
            for (const Uplink& message : every_uplink(position)) {
                CHECK(decode_uplink(encode(message)) == message);
            }
        }
    }
}

TEST_CASE("every downlink decodes to what was sent") {
    for (const Downlink& message : every_downlink()) {
        CHECK(decode_downlink(encode(message)) == message);
    }
}

TEST_CASE("numbers keep their very bits") {
    using Limits = std::numeric_limits<double>;
    for (const double value : {0.0, -0.0, 0.1, Limits::denorm_min(), Limits::max(), -Limits::infinity()}) {
        check_bits_survive(value);
    }
    testing::check_property(200, [] {
        const auto value = std::bit_cast<double>(*rc::gen::resize(100, rc::gen::arbitrary<std::uint64_t>()));
        RC_PRE(!std::isnan(value));
        check_bits_survive(value);
    });
}

TEST_CASE("the bytes are those that Protobuf's encoding rules give for the schema") {
    // Train 1; 2 us in zigzag form; field 24, empty.
    CHECK(encode(Downlink{TrainId{1}, Time::from_microseconds(2), GeneralMessage{}}) ==
          bytes_of({0x08, 0x01, 0x10, 0x04, 0xc2, 0x01, 0x00}));
    // Field 3 of 20 bytes: 1.0 and 2.0 as little-endian doubles, and a true flag.
    CHECK(encode(Downlink{{}, {}, MovementAuthority{{1_m, 2_m}, std::nullopt, true}}) ==
          bytes_of({0x08, 0, 0x10, 0, 0x1a, 20}) + bytes_of({0x09, 0, 0, 0, 0, 0, 0, 0xf0, 0x3f}) +
              bytes_of({0x11, 0, 0, 0, 0, 0, 0, 0, 0x40}) + bytes_of({0x20, 1}));
}

TEST_CASE("a message that is cut short is refused") {
    for (const Uplink& message : every_uplink(some_position)) {
        const std::string bytes = encode(message);
        for (std::size_t size = 0; size < bytes.size(); ++size) {
            CHECK_THROWS_AS(decode_uplink(bytes.substr(0, size)), std::runtime_error);
        }
    }
    for (const Downlink& message : every_downlink()) {
        const std::string bytes = encode(message);
        for (std::size_t size = 0; size < bytes.size(); ++size) {
            CHECK_THROWS_AS(decode_downlink(bytes.substr(0, size)), std::runtime_error);
        }
    }
}

TEST_CASE("a message of the other direction is refused") {
    for (const Uplink& message : every_uplink(some_position)) {
        CHECK_THROWS_AS(decode_downlink(encode(message)), std::runtime_error);
    }
    for (const Downlink& message : every_downlink()) {
        CHECK_THROWS_AS(decode_uplink(encode(message)), std::runtime_error);
    }
}

TEST_CASE("an unknown mode, a missing field and a NaN are refused") {
    std::string bytes = encode(Uplink{{}, {}, PositionReport{some_position}});
    REQUIRE(bytes.back() == static_cast<char>(Mode::full_supervision));
    bytes.back() = 4;
    CHECK_THROWS_AS(decode_uplink(bytes), std::runtime_error);

    const std::string authority_without_ends = bytes_of({0x08, 0, 0x10, 0, 0x1a, 2, 0x20, 1});
    CHECK_THROWS_AS(decode_downlink(authority_without_ends), std::runtime_error);

    const Metres nan{std::numeric_limits<double>::quiet_NaN()};
    CHECK_THROWS_AS(decode_downlink(encode(Downlink{{}, {}, MovementAuthority{{1_m, nan}}})),
                    std::runtime_error);
}

TEST_CASE("random bytes are refused") {
    testing::check_property(300, [] {
        const auto values = *rc::gen::resize(100, rc::gen::arbitrary<std::vector<std::uint8_t>>());
        const std::string bytes(values.begin(), values.end());
        RC_ASSERT_THROWS_AS(decode_uplink(bytes), std::runtime_error);
        RC_ASSERT_THROWS_AS(decode_downlink(bytes), std::runtime_error);
    });
}

}  // namespace
}  // namespace headway
