// The monitors, which skip what they can, against an oracle that skips nothing.
#include "all_pairs.hpp"

#include <doctest/doctest.h>

#include <algorithm>
#include <cmath>
#include <cstdlib>
#include <deque>
#include <string>
#include <tuple>

#include "support/dice.hpp"

namespace headway::testing {
namespace {

constexpr Time cycle{2_s};
constexpr std::size_t sections = 12;
constexpr std::array judged{Hazard::overlap, Hazard::point_incorrect, Hazard::unsafe_authority,
                            Hazard::reported_overlap};

TrackId line(std::size_t section) {
    return TrackId{3 * section};
}

/// Lines with two tracks between each and the next. The second is a loop, or else a branch that leaves.
Network any_network(Dice& dice, Metres scale) {
    Network network;
    for (std::size_t section = 0; section <= sections; ++section) {
        network.tracks.push_back({"line", scale * dice.between(0.2, 1)});
        network.tracks.push_back({"main", Metres{dice.between(300, 2000)}});
        network.tracks.push_back({"side", Metres{dice.between(300, 2000)}});
        const TrackId main{3 * section + 1};
        const TrackId side{3 * section + 2};
        if (section < sections) {
            network.points.push_back(
                {"", {line(section), Side::end}, {main, Side::begin}, {side, Side::begin}});
        }
        if (section < sections && section % 3 != 2) {
            network.points.push_back(
                {"", {line(section + 1), Side::begin}, {main, Side::end}, {side, Side::end}});
        } else if (section < sections) {
            network.joints.push_back({{main, Side::end}, {line(section + 1), Side::begin}});
        }
    }
    return network;
}

Route any_route(Dice& dice, const Network& network, bool may_oppose) {
    std::vector<TrackId> tracks{line(0)};
    for (std::size_t section = 0; section < sections; ++section) {
        const bool branches = section % 3 == 2;
        const bool turns = dice.one_in(branches ? 6 : 2);
        tracks.emplace_back(3 * section + (turns ? 2 : 1));
        if (turns && branches) {
            break;
        }
        tracks.push_back(line(section + 1));
    }
    if (may_oppose && dice.one_in(4)) {
        std::ranges::reverse(tracks);
    }
    return build_route(network, tracks);
}

struct Activity {
    std::array<int, all_hazards.size()> events{};
    int narrowed_margins = 0;  ///< New least margins, above zero, while only neighbours were looked at.
    int cycles = 0;
    int skipped_cycles = 0;
    int gaps = 0;
};

/// Trains with no controllers, which heed nothing. They enter, leave, park and part, and the RBC's views
/// and the points change at random. Some cases are sparse and some crowded.
class Traffic {
public:
    Traffic(std::uint64_t seed, Activity& activity)
        : activity_(&activity),
          dice_(seed),
          wild_(dice_.one_in(2)),
          network_(any_network(dice_, Metres{wild_ ? dice_.between(3e3, 2e4) : dice_.between(2e4, 2e5)})),
          routes_(any_routes()),
          layout_(network_, routes_, {}),
          known_(any_known()),
          world_(layout_, any_bodies(), cycle, known_),
          oracle_(layout_, known_),
          ahead_(layout_) {}

    /// The first difference, if any.
    std::string play() {
        for (std::size_t index = 0; index + 4 < trains_.size(); ++index) {
            enter(TrainId{index}, any_place(TrainId{index}), Speed{dice_.between(0, 50)});
        }
        // Left alone, the monitors have only their own marks to tell them when to look again.
        const int left_alone_from = dice_.one_in(3) ? 12 : 200;
        for (int turn = 0; turn < 200 && difference_.empty() && tick(); ++turn) {
            const Time start = now_;
            for (int event = 1; event <= 6 && turn < left_alone_from; ++event) {
                now_ = start + Time{0.3_s * event};
                meddle(TrainId{dice_.below(trains_.size())});
                compare();
            }
            now_ = start + cycle;
        }
        for (const HazardEvent& event : world_.hazards().events()) {
            ++activity_->events.at(index_of(event.hazard));
        }
        return difference_;
    }

private:
    struct Train {
        Vehicle vehicle;
        std::optional<Dynamics> dynamics;
        Speed aim;
        bool ticks = false;
    };

    std::vector<Route> any_routes() {
        std::vector<Route> routes(6 + dice_.below(24));
        std::ranges::generate(routes, [&] { return any_route(dice_, network_, wild_ || dice_.one_in(2)); });
        return routes;
    }

    /// Those of a train alone are low, so that they do not make every cycle eventful.
    Margins any_known() {
        Margins known{};
        for (const Hazard hazard : judged) {
            known.at(index_of(hazard)) = dice_.one_in(4) ? dice_.between(0, 3000) : Metres::infinite().si;
        }
        return known;
    }

    std::vector<Body> any_bodies() {
        std::vector<Body> bodies;
        for (std::size_t index = 0; index < routes_.size(); ++index) {
            layout_.add_train({RouteId{index}, Profile<Speed>{1000_kmh}});
            Train& train = trains_.emplace_back();
            train.vehicle = {.length = Metres{dice_.between(60, 700)},
                             .mass = Mass{1e5},
                             .tractive_effort = {{0_mps, Force{1e5}}}};
            train.vehicle.emergency_brake.deceleration = SpeedSteps<Acceleration>{1_mps2};
            bodies.push_back(
                {train.dynamics.emplace(train.vehicle, Profile<double>{}, cycle), 0_m, "", {1, 0}});
        }
        return bodies;
    }

    Metres any_place(TrainId id) { return layout_.route_of(id).length * dice_.between(0, 1); }

    void enter(TrainId id, Metres front, Speed speed) {
        Train& train = trains_[id.index];
        world_.body(id) = {train.dynamics.value(), front, "", {1, 0}};  // NOLINT(*-unchecked-optional-access)
        world_.body(id).set_running(speed);
        train.aim = speed;
        train.ticks = true;
        oracle_.enter(world_.scene(), world_.points(), id, now_);
        world_.enter(id, now_);
        ahead_.enter(world_.scene(), id, now_);
    }

    /// The rear half of the train that has the same way so far, if there is one.
    void part_from(TrainId parent, TrainId wagons) {
        const Location place = layout_.route_of(parent).locate(world_.scene().extent(parent, now_).front);
        const Leg* leg = layout_.route_of(wagons).leg_on(place.track);
        if (leg != nullptr && leg->direction == layout_.route_of(parent).leg_on(place.track)->direction) {
            Metres& length = trains_[parent.index].vehicle.length;
            trains_[wagons.index].vehicle.length = length = length / 2;
            enter(wagons, leg->on_route(place.position) - length - 1_m, world_.body(parent).step().end_speed);
            trains_[wagons.index].aim = 0_mps;
        }
    }

    void publish(TrainId id) {
        const Extent body = world_.scene().extent(id, now_);
        const double far = wild_ && dice_.one_in(10) ? 6000 : 300;
        const Metres end = body.front + Metres{dice_.between(0, dice_.one_in(4) ? 9000 : far)};
        TracksideView view{.train = id};
        if (!dice_.one_in(20) && (world_.is_present(id) || wild_)) {
            view.reported = {body.rear - Metres{dice_.between(0, far)},
                             body.front + Metres{dice_.between(0, far)}};
            view.authority = dice_.one_in(8) ? std::nullopt : std::optional(Authority{end, end});
        }
        oracle_.view(world_.scene(), world_.points(), view, now_);
        world_.judge_view(now_, view);
    }

    void set_route(TrainId id) {
        const auto ahead = passages_from(layout_.route_of(id), world_.body(id).step().end_front);
        const PointCommand command =
            ahead.empty() || dice_.one_in(3)
                ? PointCommand{PointId{dice_.below(network_.points.size())}, Lie::reverse}
                : PointCommand{ahead.front().point, ahead.front().lie};
        oracle_.move_point(world_.scene(), command.point, now_);
        world_.move_point(now_, command);
    }

    void meddle(TrainId id) {
        const std::size_t choice = dice_.below(100);
        const std::vector<TrainId>& present = world_.present();
        if (choice < 70) {
            publish(id);
        } else if (choice < 80) {
            set_route(id);
        } else if (world_.is_present(id) && (choice == 80 || world_.body(id).wrecked())) {
            trains_[id.index].ticks = false;
            oracle_.leave(id);
            world_.leave(id);
            ahead_.leave(id);
        } else if (world_.is_present(id)) {
            trains_[id.index].aim = dice_.one_in(8) ? 0_mps : Speed{dice_.between(5, 60)};
        } else if (choice < 84 && wild_ && !present.empty()) {
            part_from(present[dice_.below(present.size())], id);
        } else if (choice > 94) {
            enter(id, any_place(id), dice_.one_in(2) ? 0_mps : 30_mps);
        }
    }

    /// Returns the trains that tick. One that has stood for a cycle is parked for good.
    std::vector<TrainId> move() {
        std::vector<TrainId> ticking;
        for (const TrainId id : world_.present()) {
            Train& train = trains_[id.index];
            Body& body = world_.body(id);
            const Speed speed = body.step().end_speed;
            const Speed aim = body.wrecked() ? 0_mps : train.aim;
            if (train.ticks) {
                ticking.push_back(id);
                body.advance_to_speed(now_, clamp(aim, speed - 2_mps, speed + 2_mps));
                train.ticks = speed > 0_mps || aim > 0_mps;
            }
        }
        return ticking;
    }

    bool tick() {
        const std::vector<TrainId> ticking = move();
        if (!oracle_.cycle(world_.scene(), world_.points(), ticking, now_, cycle)) {
            return false;
        }
        const PositionEstimate estimate{0_m, -1e9_m, 1e9_m};
        const std::optional<Authority> authority;
        const Beliefs beliefs{estimate, authority, Time::never(), false};
        std::vector<TrainId> eventful = ticking;
        std::erase_if(eventful, [&](TrainId id) { return world_.is_uneventful(id, beliefs); });
        std::ranges::for_each(eventful, [&](TrainId id) { world_.judge_points(id); });
        std::ranges::for_each(eventful, [&](TrainId id) { world_.judge_overlaps(id, now_); });
        std::ranges::for_each(eventful, [&](TrainId id) { world_.judge_train(id, now_, beliefs); });
        world_.renew_watches();
        activity_->cycles += static_cast<int>(ticking.size());
        activity_->skipped_cycles += static_cast<int>(ticking.size() - eventful.size());
        compare();
        compare_gaps(ticking);
        return true;
    }

    void expect(bool agrees, const std::string& what) {
        if (!agrees && difference_.empty()) {
            difference_ = what + " at " + std::to_string(now_.seconds().si) + " s";
        }
    }

    static bool is_close(double one, double other) { return one == other || std::abs(one - other) < 1e-4; }

    static auto in_order(const HazardLog& log) {
        std::vector<std::tuple<Hazard, std::uint32_t, std::uint32_t, double, double>> events;
        for (const HazardEvent& event : log.events()) {
            const std::uint32_t first = event.trains.front().index;
            const std::uint32_t last = event.trains.back().index;
            const bool swaps = event.hazard != Hazard::unsafe_authority && last < first;
            events.emplace_back(event.hazard, swaps ? last : first, swaps ? first : last,
                                event.time.seconds().si, event.hazard == Hazard::overlap ? 0 : event.excess);
        }
        std::ranges::sort(events);
        return events;
    }

    void compare() {
        for (const Hazard hazard : judged) {
            // Below zero, that of `overlap` is the way that a train lacked to stop.
            const double floor = hazard == Hazard::overlap ? 0 : -1e9;
            const double found = std::max(world_.hazards().least(hazard), floor);
            expect(is_close(found, oracle_.log().least(hazard)),
                   "the margin of " + std::string(all_hazards.at(index_of(hazard)).name));
            const bool is_narrowed = &world_.near(TrainId{0}) != &world_.present();
            double& before = known_.at(index_of(hazard));
            activity_->narrowed_margins += is_narrowed && found > 0 && found < before ? 1 : 0;
            before = found;
        }
        const auto agree = [](const auto& one, const auto& other) {
            const auto& [hazard, first, second, time, excess] = one;
            return std::tie(hazard, first, second) == std::tie(get<0>(other), get<1>(other), get<2>(other)) &&
                   is_close(time, get<3>(other)) && is_close(excess, get<4>(other));
        };
        expect(std::ranges::equal(in_order(world_.hazards()), in_order(oracle_.log()), agree), "the events");
    }

    void compare_gaps(const std::vector<TrainId>& ticking) {
        const Scene& scene = world_.scene();
        ahead_.follow(scene, now_);
        for (const TrainId id : ticking) {
            const auto check = [&](const std::optional<TrainAhead>& ahead, Time time) {
                activity_->gaps += ahead ? 1 : 0;
                expect(is_close((ahead ? ahead->gap : Metres::infinite()).si,
                                AllPairs::gap_ahead(scene, id, time).si),
                       "the gap ahead of train " + std::to_string(id.index));
            };
            const TrainsAhead::Span span = ahead_.look(scene, id, now_, now_ + cycle);
            check(span.at_start, now_);
            check(span.at_end, now_ + cycle);
            check(ahead_.find(scene, id, now_ + Time{0.7_s}, now_), now_ + Time{0.7_s});
        }
    }

    Activity* activity_;
    Dice dice_;
    bool wild_;
    Network network_;
    std::vector<Route> routes_;
    Layout layout_;
    Margins known_;
    std::deque<Train> trains_;
    World world_;
    AllPairs oracle_;
    TrainsAhead ahead_;
    Time now_;
    std::string difference_;
};

TEST_CASE("events, least margins and gaps are those of looking at all pairs in every cycle") {
    const char* wanted = std::getenv("HEADWAY_RAILWAYS");  // NOLINT(concurrency-mt-unsafe)
    const std::uint64_t cases = wanted != nullptr ? std::stoul(wanted) : 80;
    Activity activity;
    for (std::uint64_t seed = 0; seed < cases; ++seed) {
        INFO("seed ", seed);
        CHECK(Traffic(seed, activity).play() == "");
    }
    for (const Hazard hazard : judged) {
        CHECK(activity.events.at(index_of(hazard)) > 100);
    }
    CHECK(activity.narrowed_margins > 1000);
    CHECK(activity.skipped_cycles > activity.cycles / 2);
    CHECK(activity.gaps > 100'000);
}

}  // namespace
}  // namespace headway::testing
