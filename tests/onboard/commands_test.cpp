#include <doctest/doctest.h>

#include "onboard/session.hpp"
#include "onboard/supervision/brake_commands.hpp"

using namespace headway;
using Cause = Decision::Cause;

namespace {

constexpr BrakeInterface fully_fitted{true, true, true, false};

Intervention after(BrakeInterface interface, std::initializer_list<Passed> steps,
                   Cause cause = Cause::speed_target) {
    BrakeCommands commands(interface);
    for (const Passed passed : steps) {
        commands.follow({passed, cause}, false);
    }
    return commands.intervention();
}

}  // namespace

TEST_CASE("a warning cuts traction for a target, and not for the ceiling") {
    CHECK(after(fully_fitted, {Passed::warning}) == Intervention::traction_cut);
    CHECK(after(fully_fitted, {Passed::warning}, Cause::ceiling_speed) == Intervention::none);
}

TEST_CASE("the service brake stays on until the train is within P") {
    CHECK(after(fully_fitted, {Passed::service, Passed::permitted}) == Intervention::service_brake);
    CHECK(after(fully_fitted, {Passed::service, Passed::nothing}) == Intervention::none);
}

TEST_CASE("the emergency brake stays on until standstill, unless the national value says otherwise") {
    CHECK(after(fully_fitted, {Passed::emergency, Passed::nothing}) == Intervention::emergency_brake);
    CHECK(after({true, true, true, true}, {Passed::emergency, Passed::nothing}) == Intervention::none);

    BrakeCommands commands(fully_fitted);
    CHECK(commands.follow({Passed::emergency, Cause::speed_target}, false) ==
          Decision::Action::emergency_brake);
    CHECK(commands.follow({}, true) == Decision::Action::release);
    CHECK(commands.intervention() == Intervention::none);
}

TEST_CASE(
    "with no service brake, the SBI commands the emergency brake and is released like a service brake") {
    CHECK(after({}, {Passed::service}) == Intervention::emergency_brake);
    CHECK(after({}, {Passed::service, Passed::nothing}) == Intervention::none);
    CHECK(after({}, {Passed::service, Passed::emergency, Passed::nothing}) == Intervention::emergency_brake);
}

TEST_CASE("a message whose time stamp does not increase is rejected, and restarts no timer") {
    const Session::Setup setup{.train_length = 100_m, .contact_time = Time{20_s}};
    Session session(setup, Session::Phase::open);
    CHECK(session.accept({{}, Time{5_s}, GeneralMessage{}}));
    CHECK(!session.accept({{}, Time{5_s}, GeneralMessage{}}));
    CHECK(!session.accept({{}, Time{4_s}, MovementAuthority{}}));
    CHECK(session.contact_deadline() == Time{25_s});
}

TEST_CASE("the confirmed length reaches back to the rear at the last confirmation, and is reported once") {
    const Session::Setup setup{.train_length = 100_m,
                               .parameters = {.report_interval = Time{3_s}, .integrity_interval = Time{7_s}}};
    Session session(setup, Session::Phase::open);
    std::vector<std::optional<Metres>> lengths;
    for (int second = 0; second <= 9; ++second) {
        const Metres front{10.0 * second};
        const PositionEstimate estimate{front, front - 5_m, front + 5_m, 10_mps};
        if (const auto sent =
                session.cycle(Time{Seconds{1.0 * second}}, {estimate, Mode::stand_by, Desk::open, false})) {
            lengths.push_back(std::get<PositionReport>(sent->body).position.confirmed_length);
        }
    }
    CHECK(lengths == std::vector<std::optional<Metres>>{105_m, std::nullopt, std::nullopt, 125_m});
}
