// The transitions of SUBSET-026 4.6, on one unit with its body. The test plays the RBC and the driver.
#include <doctest/doctest.h>

#include <functional>

#include "mission/plan.hpp"
#include "running.hpp"
#include "sim/world/sensors/sensors.hpp"

using namespace headway;
using namespace headway::testing;

namespace {

using enum Mode;
using Settings = std::vector<std::string>;

constexpr Acceleration pulling = 0.5_mps2;
constexpr Acceleration braking = -0.5_mps2;
constexpr Authority far{20000_m, 20050_m};

class Bench {
public:
    explicit Bench(const Settings& settings = {})
        : plan_(parse_scenario("line: {length: 30 km, speed_limit: 100 km/h, balises: {every: 1 km}}\n"
                               "trains: [{name: A, type: regional, start: 500 m}]",
                               "bench.yaml", settings)),
          train_(plan_.trains.front()),
          body_(train_.kind->dynamics, 500_m, "A", chance_),
          sensors_(train_.spec->sensors, *train_.route, plan_.scenario.cycle, 500_m, "A", chance_),
          unit_(train_.unit) {}

    /// Returns the top speed in km/h.
    double run(Seconds span, Acceleration demand) {
        double top = 0;
        for (const Time end = now_ + Time{span}; now_ < end; now_ += plan_.scenario.cycle) {
            sensors_.read(now_, body_.step(), 0, chance_, readings_);
            unit_.locate(now_, readings_);
            unit_.supervise(now_, readings_, 0_mps2, desk, output_);
            body_.advance(now_, {demand, has_brakes ? output_.intervention : Intervention::none});
            top = std::max(top, to_kmh(body_.step().end_speed));
        }
        return top;
    }
    void send(const Downlink::Body& body) {
        unit_.receive(now_, {TrainId{0}, now_, body});
        run(0.1_s, 0_mps2);
    }
    void grant(Authority authority = far, std::optional<ModeArea> area = std::nullopt) {
        send(MovementAuthority{authority, 0_mps, false, area});
    }
    void grant(Mode mode, Metres from, Metres to = Metres::infinite()) {
        grant(far, ModeArea{mode, {front() + from, front() + to}, front() + from + 50_m});
    }
    void press(Key key) {
        unit_.press(key);
        run(0.1_s, 0_mps2);
    }
    void set_desk(Desk wanted) {
        desk = wanted;
        run(0.1_s, 0_mps2);
    }
    void ask_to_shunt() {
        press(Key::shunt);
        send(ShuntingAuthorised{far});
    }
    void propose_staff_responsible(Authority authority = far) {
        send(StaffResponsibleAuthorised{authority});
        press(Key::acknowledge);
    }
    /// It stands then.
    void bring_to(Mode mode);

    [[nodiscard]] Mode mode() const { return unit_.mode(); }
    [[nodiscard]] Metres front() const { return body_.step().end_front; }
    [[nodiscard]] Speed speed() const { return body_.step().end_speed; }
    [[nodiscard]] bool asks() const { return unit_.status().asks; }
    void push(Speed speed) { body_.set_running(speed); }

    Desk desk = Desk::started;
    bool has_brakes = true;  ///< Whether the unit's commands reach them.

private:
    Plan plan_;
    const TrainPlan& train_;
    Chance chance_{1, 0};
    Body body_;
    Sensors sensors_;
    OnboardUnit unit_;
    SensorReadings readings_;
    OnboardUnit::Output output_;
    Time now_{0.1_s};
};

void Bench::bring_to(Mode mode) {
    if (mode == full_supervision) {
        grant();
    } else if (mode == on_sight) {
        grant(on_sight, -100_m);
        press(Key::acknowledge);
    } else if (mode == staff_responsible) {
        propose_staff_responsible();
    } else if (mode == shunting) {
        ask_to_shunt();
    } else if (mode == trip || mode == post_trip) {
        send(UnconditionalStop{});
    } else if (mode == sleeping) {
        set_desk(Desk::parked);
        press(Key::sleep);
    }
    if (mode == post_trip) {
        press(Key::acknowledge);
        send(TripExitRecognised{});
    }
    REQUIRE(this->mode() == mode);
}

/// What a driver who keeps pulling gets out of the train: the ceiling and up to 10 km/h, nothing, or all.
void check_behaves_as(Bench& bench, Mode mode) {
    CHECK(label_of(bench.mode()) == label_of(mode));
    if (mode == trip || mode == post_trip || mode == stand_by) {
        bench.run(40_s, pulling);
        const Metres stopped_at = bench.front();
        bench.run(20_s, pulling);
        CHECK(bench.front() == stopped_at);
        return;
    }
    const double top = bench.run(150_s, pulling);
    const double ceiling = mode == full_supervision ? 100 : mode == staff_responsible ? 40 : 30;
    CHECK(top > (mode == sleeping || mode == isolation ? 125 : ceiling));
    CHECK((top < ceiling + 10 || mode == sleeping || mode == isolation));
}

void check_transition(const std::vector<Mode>& sources, Mode target, const std::function<void(Bench&)>& cause,
                      const Settings& settings = {}) {
    for (const Mode source : sources) {
        INFO("from ", label_of(source), " to ", label_of(target));
        Bench bench(settings);
        bench.bring_to(source);
        cause(bench);
        check_behaves_as(bench, target);
    }
}

void run_into(Bench& bench, Mode area) {
    bench.grant(area, 40_m);
    bench.has_brakes = false;
    bench.run(20_s, 0.25_mps2);
    bench.has_brakes = true;
    bench.press(Key::acknowledge);
}

/// Nothing that the unit commands acts until it trips.
void overrun(Bench& bench) {
    bench.has_brakes = false;
    for (int second = 0; second < 200 && bench.mode() != trip; ++second) {
        bench.run(1_s, bench.speed() < 25_kmh ? pulling : 0_mps2);
    }
    bench.has_brakes = true;
    CHECK(bench.speed() > 20_kmh);
}

}  // namespace

TEST_CASE("modes: an authority gives FS") {
    check_transition({stand_by, staff_responsible, post_trip}, full_supervision,
                     [](Bench& bench) { bench.grant(); });
    check_transition({trip}, trip, [](Bench& bench) { bench.grant(); });
    check_transition({shunting}, shunting, [](Bench& bench) { bench.grant(); });
    // Not before the RBC has heard that the trip is over.
    check_transition({trip}, post_trip, [](Bench& bench) {
        bench.press(Key::acknowledge);
        bench.grant();
    });
}

TEST_CASE("modes: OS ends when the min safe front has left the area") {
    Bench bench({"position={source: perfect, interval: 20 m}"});
    bench.grant(on_sight, -100_m, 300_m);
    bench.press(Key::acknowledge);
    while (bench.mode() == on_sight) {
        CHECK(bench.run(0.1_s, pulling) < 40);
    }
    CHECK(bench.front().si == doctest::Approx(820).epsilon(0.004));
    check_behaves_as(bench, full_supervision);
}

TEST_CASE("modes: SR comes by an acknowledged proposal, or by the override at a standstill") {
    check_transition({stand_by, post_trip}, staff_responsible,
                     [](Bench& bench) { bench.propose_staff_responsible(); });
    check_transition({stand_by}, stand_by, [](Bench& bench) { bench.send(StaffResponsibleAuthorised{far}); });
    check_transition({stand_by, post_trip, full_supervision, on_sight}, staff_responsible,
                     [](Bench& bench) { bench.press(Key::override); });
    check_transition({full_supervision}, full_supervision, [](Bench& bench) {
        bench.run(5_s, pulling);
        bench.press(Key::override);
    });
}

TEST_CASE("modes: OS and SH come by an acknowledged request, or at the area") {
    for (const Mode area : {on_sight, shunting}) {
        const auto offer = [&](Bench& bench) { bench.grant(area, -100_m); };
        check_transition({stand_by, post_trip}, area, [&](Bench& bench) {
            offer(bench);
            bench.press(Key::acknowledge);
        });
        check_transition({stand_by}, stand_by, offer);
        check_transition({full_supervision}, area, [&](Bench& bench) {
            bench.grant(area, 200_m);
            bench.press(Key::acknowledge);
        });
        check_transition({full_supervision, staff_responsible}, area,
                         [&](Bench& bench) { run_into(bench, area); });
        check_transition({staff_responsible, on_sight}, area, [&](Bench& bench) {
            offer(bench);
            bench.press(Key::acknowledge);
        });
    }
}

TEST_CASE("modes: until it is acknowledged, the begin of an area is an end of authority") {
    Bench bench;
    bench.grant(on_sight, 2000_m);
    CHECK(!bench.asks());
    bench.press(Key::acknowledge);
    CHECK(bench.run(300_s, pulling) > 60);
    CHECK((bench.mode() == full_supervision && bench.speed() == 0_mps && bench.asks()));
    CHECK((bench.front() > 2400_m && bench.front() < 2500_m));
}

TEST_CASE("modes: 5 s after OS came with no acknowledgement, the service brake acts until there is one") {
    Bench bench;
    bench.grant();
    bench.run(10_s, pulling);
    bench.grant(on_sight, -100_m);
    bench.run(2_s, 0_mps2);
    const Speed steady = bench.speed();
    bench.run(2.8_s, 0_mps2);
    CHECK(bench.speed().si == doctest::Approx(steady.si));
    bench.run(30_s, pulling);
    CHECK(bench.speed() == 0_mps);
    bench.press(Key::acknowledge);
    check_behaves_as(bench, on_sight);
}

TEST_CASE("modes: every cause of a trip stops the train") {
    const std::vector supervised{full_supervision, on_sight};
    check_transition({full_supervision, on_sight, staff_responsible, shunting}, trip, [](Bench& bench) {
        bench.run(10_s, pulling);
        bench.send(UnconditionalStop{});
    });
    check_transition({stand_by}, trip, [](Bench& bench) { bench.send(UnconditionalStop{}); });
    check_transition(supervised, trip, [](Bench& bench) {
        bench.send(ConditionalStop{800_m});
        overrun(bench);
    });
    const Settings timer{"national_values={contact_time: 30 s, contact_reaction: trip}"};
    check_transition(supervised, trip, overrun, timer);
    check_transition(
        {staff_responsible}, staff_responsible, [](Bench&) {}, timer);
    const Settings linking{"onboard.trips_on_missed_balise=true", "sensors.balises.miss=1"};
    check_transition(supervised, trip, overrun, linking);
    check_transition({full_supervision}, full_supervision, [](Bench&) {}, {linking.front()});
    check_transition({stand_by}, trip, [](Bench& bench) {
        bench.propose_staff_responsible({800_m, 850_m});
        overrun(bench);
        CHECK(bench.front() < 810_m);
    });
    check_transition({stand_by}, trip,
                     [](Bench& bench) {
                         bench.press(Key::override);
                         overrun(bench);
                     },
                     {"national_values.staff_responsible_distance=300 m"});
    check_transition({stand_by}, trip, [](Bench& bench) {
        bench.press(Key::shunt);
        bench.send(ShuntingAuthorised{{800_m, 850_m}});
        overrun(bench);
        CHECK(bench.front().si == doctest::Approx(1000).epsilon(0.01));
    });
}

TEST_CASE("modes: the override lets a train pass its former end of authority within 200 m and 60 s") {
    const auto pass = [](Metres way, Seconds wait) {
        Bench bench;
        bench.grant({500_m + way, 550_m + way});
        bench.press(Key::override);
        bench.run(wait, braking);
        bench.run(120_s, pulling);
        return bench.front() > 700_m + way;
    };
    CHECK(pass(150_m, 0_s));
    CHECK(!pass(250_m, 0_s));
    CHECK(!pass(50_m, 61_s));
}

TEST_CASE("modes: a trip is acknowledged only at a standstill") {
    Bench bench;
    bench.grant();
    bench.run(30_s, pulling);
    bench.send(UnconditionalStop{});
    bench.press(Key::acknowledge);
    check_behaves_as(bench, trip);
    bench.press(Key::acknowledge);
    check_behaves_as(bench, post_trip);
}

TEST_CASE("modes: SH is granted to a train that asked for it at a standstill") {
    check_transition({stand_by, full_supervision, on_sight, staff_responsible, post_trip}, shunting,
                     [](Bench& bench) { bench.ask_to_shunt(); });
    check_transition({stand_by}, stand_by, [](Bench& bench) { bench.send(ShuntingAuthorised{far}); });
    check_transition({full_supervision}, full_supervision, [](Bench& bench) {
        bench.run(5_s, pulling);
        bench.ask_to_shunt();
    });
    check_transition({shunting}, stand_by, [](Bench& bench) { bench.press(Key::exit_shunting); });
}

TEST_CASE("modes: closing the desk gives SB, which brakes a train that moves") {
    check_transition({full_supervision, on_sight, staff_responsible, post_trip, shunting}, stand_by,
                     [](Bench& bench) {
                         bench.run(10_s, pulling);
                         bench.set_desk(Desk::parked);
                     });
    check_transition({stand_by}, stand_by, [](Bench& bench) { bench.push(20_kmh); });
    check_transition({trip}, trip, [](Bench& bench) { bench.set_desk(Desk::parked); });
}

TEST_CASE("modes: a sleeping unit lets its train be moved, and wakes to SB") {
    check_transition({sleeping}, sleeping, [](Bench&) {});
    check_transition({stand_by}, stand_by, [](Bench& bench) { bench.press(Key::sleep); });
    check_transition({sleeping}, stand_by, [](Bench& bench) { bench.press(Key::wake); });
    check_transition({sleeping}, stand_by, [](Bench& bench) {
        bench.run(10_s, pulling);
        bench.set_desk(Desk::open);
    });
    check_transition({sleeping}, sleeping, [](Bench& bench) {
        bench.run(10_s, pulling);
        bench.press(Key::wake);
    });
}

TEST_CASE("modes: an isolated unit commands nothing, and stays so") {
    check_transition(
        {full_supervision, on_sight, staff_responsible, shunting, sleeping, stand_by, trip, post_trip},
        isolation, [](Bench& bench) {
            bench.press(Key::isolate);
            bench.send(UnconditionalStop{});
            bench.set_desk(Desk::parked);
            bench.set_desk(Desk::started);
            bench.grant();
        });
}
