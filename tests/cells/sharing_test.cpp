#include <doctest/doctest.h>
#include <fmt/core.h>

#include <cmath>

#include "mission/running.hpp"
#include "sim/world/body.hpp"
#include "support/files.hpp"

namespace headway::testing {
namespace {

using Settings = std::vector<std::string>;

/// What became of each message, and when the first train passed a place.
struct Radio final : Observer {
    struct Message {
        std::size_t train = 0;
        double stamp_s = 0;
        double time_s = 0;
        Fate fate = Fate::received;
        bool is_authority = false;
    };
    std::vector<Message> up;
    std::vector<Message> down;
    Metres place = Metres::infinite();
    double passed_s = 0;

    void on_uplink(Time time, const Uplink& message, Fate fate) override {
        if (fate != Fate::sent) {
            up.push_back({message.train.index, message.stamp.seconds().si, time.seconds().si, fate});
        }
    }
    void on_downlink(Time time, const Downlink& message, Fate fate) override {
        if (fate != Fate::sent) {
            down.push_back({message.train.index, message.stamp.seconds().si, time.seconds().si, fate,
                            std::holds_alternative<MovementAuthority>(message.body)});
        }
    }
    void on_cycle(Time time, TrainId /*train*/, const UnitCycle& /*cycle*/, const Body& body,
                  bool /*on_track*/) override {
        if (body.step().front < place && body.step().end_front >= place) {
            passed_s = (time.seconds() + body.step().time_to(place)).si;
        }
    }
    /// By train, since the requests at 5 s; 0 for one that got none.
    [[nodiscard]] std::vector<double> first_authorities(std::size_t trains) const {
        std::vector<double> times(trains);
        for (const Message& message : down) {
            if (message.is_authority && message.fate == Fate::received && times.at(message.train) == 0) {
                times[message.train] = message.time_s - 5;
            }
        }
        return times;
    }
};

MissionResult on_simgrid(Mission mission, Observer* observer = nullptr) {
    mission.run(Engine::simgrid, observer);
    return mission.result();
}

Mission shipped(const Settings& settings, std::uint64_t run = 0) {
    return {make_plan(load_scenario(source_file("scenarios/shared-cell.yaml"), settings)), 1, run};
}

bool same_time(double a_s, double b_s) {
    return std::fabs(a_s - b_s) < 2.1e-6;
}

/// It asks for nothing, and sends 46 B every 5 s.
constexpr const char* standing =
    "horizon: 100 s\nline: {length: 10 km, speed_limit: 100 km/h}\n"
    "trains: [{name: A, type: regional, start: 1 km, depart: never}]\n";

TEST_CASE("n trains that ask at once get their authorities after n reports, the RBC and n authorities") {
    for (const std::size_t trains : {1U, 2U, 5U, 10U, 20U, 35U}) {
        Radio radio;
        on_simgrid(shipped({fmt::format("trains={}", trains), "radio=perfect", "horizon=15 s"}), &radio);
        const double expected = 0.5 + static_cast<double>(trains) * (46.0 + 80.0) / 600;
        for (const double time : radio.first_authorities(trains)) {
            CHECK_MESSAGE(same_time(time, expected), trains, " trains: ", time, " s");
        }
    }
}

TEST_CASE("only the trains in a cell share it, each way has its own bandwidth, and the radio's delay adds") {
    Radio radio;
    // The fronts stand at 2.5, 2, 1.5, 1 and 0.5 km.
    on_simgrid(
        shipped({"trains=5", "horizon=10 s", "line.cells=[[0 km, a], [1.2 km, b], [2.2 km, c]]",
                 "radio={uplink: {delay: 0.1 s}, downlink: {delay: 0.2 s}}",
                 "cell_capacity.cells={b: {bandwidth: {downlink: 800 bit/s}}, c: {bandwidth: unlimited}}"}),
        &radio);
    const std::vector<double> times = radio.first_authorities(5);
    CHECK(same_time(times[0], 0.8));
    CHECK(same_time(times[1], 0.8 + 2 * 46.0 / 600 + 2 * 80.0 / 100));
    CHECK(same_time(times[4], 0.8 + 2 * 46.0 / 600 + 2 * 80.0 / 600));
}

TEST_CASE("messages that overlap in part slow each other only while they do") {
    Radio radio;
    const MissionResult result = on_simgrid(
        mission_of(standing, {"horizon=1.5 s", "cell_capacity.bandwidth.uplink=800 bit/s",
                              "trains=[{name: A, type: regional, start: 1 km, depart: never}, "
                              "{name: B, type: regional, start: 5 km, enter: 0.1 s, depart: 9 s}]"}),
        &radio);
    // At 100 B/s, A sends 10 of its 46 B alone. The rest takes 0.72 s, and leaves B with 24 of its 60 B.
    REQUIRE(radio.up.size() == 2);
    CHECK(same_time(radio.up[0].time_s, 0.82));
    CHECK(same_time(radio.up[1].time_s, 1.06));
    const CellLoad& load = result.cells.at(0);
    CHECK((load.carried == 2 && load.dropped == 0));
    CHECK(load.on_air == Time{1.78_s});
    CHECK(load.longest_on_air == Time{0.96_s});
    CHECK(load.busy == Time{1.06_s});
}

/// The reports are few, so each meets the background in its steady state.
CellLoad beside_background(double load, std::size_t queue) {
    return on_simgrid(mission_of(standing, {"horizon=20000 s", "cycle=10 s", "onboard.report_interval=10 s",
                                            fmt::format("cell_capacity={{bandwidth: {{uplink: 4 kbit/s}}, "
                                                        "background: {} kbit/s, queue: {}}}",
                                                        4 * load, queue)}))
        .cells.at(0);
}

TEST_CASE("beside a random load, a message takes its time alone over one less the load") {
    for (const double load : {0.25, 0.5, 0.75}) {
        const CellLoad found = beside_background(load, 1000);
        const double mean = found.on_air.seconds().si / static_cast<double>(found.carried);
        MESSAGE("load ", load, ": ", mean, " s");
        CHECK(std::fabs(mean / (46.0 / 500 / (1 - load)) - 1) < 0.06);
        CHECK(std::fabs(found.busy.seconds().si / 20000 - (load + 4.6 / 500)) < 0.01);
    }
}

TEST_CASE("under a random overload, the share that is dropped is that of a finite queue") {
    const CellLoad found = beside_background(1.2, 4);
    const double share = static_cast<double>(found.dropped) / 2000;
    MESSAGE("dropped: ", share);
    // Three standard errors.
    CHECK(std::fabs(share - 0.2 * std::pow(1.2, 4) / (std::pow(1.2, 5) - 1)) < 0.03);
}

TEST_CASE("a full queue drops what comes, and so bounds the delay") {
    Radio radio;
    const MissionResult burst =
        on_simgrid(shipped({"trains=5", "radio=perfect", "horizon=7 s", "cell_capacity.queue=3"}), &radio);
    const std::vector<double> times = radio.first_authorities(5);
    CHECK(same_time(times[2], 0.5 + 3 * 0.21));
    CHECK((times[3] == 0 && times[4] == 0));
    CHECK((burst.cells.at(0).dropped == 4 && burst.trains[4].messages_lost == 2));

    // 46 B every 5 s, into 2 B/s.
    const MissionResult flood =
        on_simgrid(mission_of(standing, {"horizon=2000 s", "cycle=1 s",
                                         "cell_capacity={bandwidth: {uplink: 16 bit/s}, queue: 4}"}));
    const CellLoad& load = flood.cells.at(0);
    CHECK(load.longest_on_air <= Time{4 * 23_s});
    CHECK(load.busy == Time{2000_s});
    CHECK((load.carried <= 2000 / 23 && load.carried > 2000 / 23 - 4));
    CHECK(load.carried + load.dropped + 4 >= 400);
    CHECK(is_overloaded(flood.cells));
}

TEST_CASE("a message that is lost by chance has had its share, and one sent in a radio hole has none") {
    Radio radio;
    on_simgrid(shipped({"trains=3", "radio=perfect", "horizon=7 s", "trains.T1.radio.uplink.loss=1",
                        "trains.T2.radio.downlink.loss=1"}),
               &radio);
    const std::vector<double> times = radio.first_authorities(3);
    CHECK((times[0] == 0 && times[1] == 0));
    CHECK(same_time(times[2], 0.5 + (3 * 46.0 + 2 * 80.0) / 600));

    Radio beside_hole;
    on_simgrid(
        shipped({"trains=3", "radio=perfect", "horizon=7 s", "line.radio_holes=[{from: 0 m, to: 700 m}]"}),
        &beside_hole);
    CHECK(same_time(beside_hole.first_authorities(3)[0], 0.5 + 2 * 0.21));
}

TEST_CASE("at a handover a message ends in the cell where it began, and is lost if that is in the break") {
    for (const double pause : {0.0, 3.0}) {
        Radio radio;
        radio.place = 2000_m;
        on_simgrid(
            mission_of(standing, {"trains.A.depart=0 s", "line.cells=[[0 km, slow], [2 km, fast]]",
                                  "onboard.report_interval=2.4 s", "signalling.longest_authority=50 km",
                                  fmt::format("radio.handover_break={} s", pause),
                                  "cell_capacity.cells.slow={bandwidth: {uplink: 160 bit/s}, queue: 1}",
                                  "cell_capacity.cells.fast.bandwidth.uplink=736 bit/s"}),
            &radio);
        int astride = 0;
        int beyond = 0;
        for (const Radio::Message& message : radio.up) {
            const double since = message.stamp_s - radio.passed_s;
            if (since > -2.3 && since < 0) {
                ++astride;
                CHECK(same_time(message.time_s, message.stamp_s + 2.3));
                CHECK((message.fate == Fate::lost) == (pause > 0));
            } else if (since >= 0) {
                ++beyond;
                CHECK(same_time(message.time_s, message.stamp_s + (since < pause ? 0 : 0.5)));
                CHECK((message.fate == Fate::lost) == (since < pause));
            }
        }
        CHECK((astride == 1 && beyond > 5));
    }
}

TEST_CASE("a transmission that ends just before the horizon arrives, and one that ends on it does not") {
    for (const auto& [horizon, arrivals] : {std::pair{"horizon=0.460001 s", 1U}, {"horizon=0.46 s", 0U}}) {
        Radio radio;
        on_simgrid(mission_of(standing, {horizon, "cell_capacity.bandwidth=800 bit/s"}), &radio);
        CHECK(radio.up.size() == arrivals);
    }
}

TEST_CASE("a limit on a cell that no train reaches changes nothing") {
    const Settings far{"bandwidth=unlimited", "line.cells=[[0 km, near], [17 km, far]]",
                       "radio.downlink.loss=0.2"};
    Settings limited = far;
    limited.emplace_back("cell_capacity.cells.far={bandwidth: 1 kbit/s, background: 0.5 kbit/s}");
    const MissionResult shared = on_simgrid(shipped(limited));
    CHECK(shared.cells.at(0).busy > Time{});
    CHECK(shared.digest == played(shipped(far)).digest);
}

TEST_CASE("a mission is the same whatever ran before it, and in steps as at once") {
    const Settings settings{"background=1 kbit/s", "horizon=40 s"};
    const std::uint64_t first = on_simgrid(shipped(settings, 7)).digest;
    on_simgrid(mission_of(standing, {"horizon=1e5 s", "cycle=10 s", "onboard.report_interval=1e5 s"}));
    CHECK(on_simgrid(shipped(settings, 8)).digest != first);
    Mission stepped = shipped(settings, 7);
    for (Time time; stepped.run_until(time); time += Time{0.37_s}) {
        REQUIRE(stepped.now() <= time);
    }
    CHECK(stepped.result().digest == first);
}

TEST_CASE("a mission that goes another way than in its own process is no result") {
    // That process reads the scenario's text, which does not have this change.
    Scenario scenario = load_scenario(source_file("scenarios/shared-cell.yaml"), {"horizon=20 s"});
    scenario.rbc.margin += 1_m;
    CHECK_THROWS_AS(on_simgrid({make_plan(scenario), 1, 0}), std::logic_error);
}

TEST_CASE("shared cells refuse the direct engine, copies and forks") {
    Mission mission = shipped({});
    Mission other = mission_of(standing);
    CHECK_THROWS_AS(mission.run(Engine::direct), InputError);
    CHECK_THROWS_AS(static_cast<void>(Mission(mission)), InputError);
    CHECK_THROWS_AS(other = mission, InputError);
    CHECK_THROWS_AS(mission.take({Time{}, 1}), InputError);
}

}  // namespace
}  // namespace headway::testing
