#include <doctest/doctest.h>

#include <algorithm>
#include <cmath>
#include <map>
#include <random>
#include <stdexcept>
#include <utility>

#include "sim/engine/simgrid_engine.hpp"

namespace headway {
namespace {

struct Start {
    Time time;
    Transmission transmission;
};

const std::vector<double> link_bandwidths{600, 125'000, 7};

/// Two actors take turns to begin the transmissions, and the mission ends at `horizon`.
class Script final : public Cast, public Medium {
public:
    Script(std::vector<Start> starts, Time horizon) : starts_(std::move(starts)), horizon_(horizon) {}

    [[nodiscard]] std::vector<std::string> actor_names() const override { return {"a", "b"}; }
    [[nodiscard]] std::vector<std::pair<ActorId, ActorId>> radio_links() const override { return {}; }
    std::optional<Turn> next_turn() override {
        return now_ < horizon_ ? std::optional(Turn{next_due(), ActorId{started_ % 2}}) : std::nullopt;
    }
    void play_turn(const std::string& /*received*/, std::vector<Transfer>& /*sent*/) override {
        now_ = next_due();
        if (played_ < ends.size() && ends[played_].time == now_) {
            ++played_;
        } else if (started_ < starts_.size()) {
            begun_.push_back(starts_[started_++].transmission);
        }
    }

    [[nodiscard]] std::vector<double> bandwidths() const override { return link_bandwidths; }
    std::vector<Transmission> take_begun() override { return std::exchange(begun_, {}); }
    [[nodiscard]] Time next_due() const override {
        return min(started_ < starts_.size() ? starts_[started_].time : horizon_,
                   played_ < ends.size() ? ends[played_].time : horizon_);
    }
    void note_end(const TransmissionEnd& end) override {
        in_order = in_order && end.time > now_ && (ends.empty() || end.time >= ends.back().time);
        ends.push_back(end);
    }

    std::vector<TransmissionEnd> ends;
    bool in_order = true;

private:
    std::vector<Start> starts_;
    Time horizon_;
    Time now_;
    std::size_t started_ = 0;
    std::size_t played_ = 0;
    std::vector<Transmission> begun_;
};

/// Even sharing, worked out with no SimGrid: each ticket's end in seconds.
std::map<std::uint64_t, double> ends_by_hand(const std::vector<Start>& starts) {
    std::map<std::uint64_t, double> ends;
    for (std::size_t link = 0; link < link_bandwidths.size(); ++link) {
        // All on the air have been served alike, so each ends when `served` reaches its mark.
        std::multimap<double, std::uint64_t> marks;
        double served = 0;
        double now = 0;
        const auto serve_until = [&](double time) {
            while (!marks.empty()) {
                const double rate = link_bandwidths[link] / static_cast<double>(marks.size());
                const double end = now + (marks.begin()->first - served) / rate;
                served += (std::min(end, time) - now) * rate;
                if (end > time) {
                    break;
                }
                now = ends[marks.begin()->second] = end;
                marks.erase(marks.begin());
            }
            now = time;
        };
        for (const auto& [time, transmission] : starts) {
            if (transmission.link == link) {
                serve_until(time.seconds().si);
                marks.emplace(served + transmission.bytes, transmission.ticket);
            }
        }
        serve_until(1e9);
    }
    return ends;
}

TEST_CASE("random transmissions end when even sharing says, also with ties and after a day") {
    std::mt19937_64 random(1);
    std::vector<Start> starts;
    Time time;
    for (std::uint64_t ticket = 0; ticket < 4000; ++ticket) {
        const auto tenths = static_cast<std::int64_t>(ticket == 2000 ? 864'000 : random() % 3);
        time += Time::from_microseconds(tenths * 100'000);
        const std::size_t link = ticket % 100 == 0 ? 2 : random() % 2;
        starts.push_back({time, {ticket, link, static_cast<std::uint32_t>(30 * (1 + random() % 5))}});
    }
    Script script(starts, time + Time{1000_s});
    run_on_simgrid(script, &script);
    CHECK(script.in_order);
    REQUIRE(script.ends.size() == starts.size());
    const std::map<std::uint64_t, double> expected = ends_by_hand(starts);
    double worst = 0;
    for (const TransmissionEnd& end : script.ends) {
        worst = std::max(worst, std::fabs(end.time.seconds().si - expected.at(end.ticket)));
    }
    CHECK(worst < 1e-6);
}

TEST_CASE("a mission may end with transmissions on the air, and a bad one gets an exception") {
    Script unfinished({{Time{}, {0, 2, 700}}, {Time{}, {1, 0, 60}}}, Time{1_s});
    run_on_simgrid(unfinished, &unfinished);
    REQUIRE(unfinished.ends.size() == 1);
    CHECK(unfinished.ends[0].time == Time{0.1_s});

    Script nowhere({{Time{}, {0, 0, 60}}, {Time{}, {1, 3, 60}}}, Time{1_s});
    CHECK_THROWS_AS(run_on_simgrid(nowhere, &nowhere), std::logic_error);
}

}  // namespace
}  // namespace headway
