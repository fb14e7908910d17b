#include "sim/engine/simgrid_engine.hpp"

#include <doctest/doctest.h>
#include <simgrid/engine.h>
#include <simgrid/host.h>
#include <unistd.h>

#include <array>
#include <cmath>
#include <csignal>
#include <cstdio>
#include <functional>
#include <map>
#include <set>
#include <stdexcept>
#include <thread>

// SimGrid's C interface serves here as an outside witness of what the adapter does.

namespace headway {
namespace {

/// A turn, and what the actor is to send in it.
struct Line {
    Turn turn;
    std::vector<Transfer> sends;
};

/// What was seen in a turn.
struct Sighting {
    std::string received;
    std::string host;
    double clock_s = 0;  ///< SimGrid's, since the mission began.
};

/// Actor 0 has a link to each of the others.
class ScriptedCast : public Cast {
public:
    ScriptedCast(std::size_t actors, std::vector<Line> script)
        : actors_(actors), script_(std::move(script)) {}

    [[nodiscard]] std::vector<std::string> actor_names() const override {
        return {actors_, "same %s%n name"};
    }

    [[nodiscard]] std::vector<std::pair<ActorId, ActorId>> radio_links() const override {
        std::vector<std::pair<ActorId, ActorId>> links;
        for (std::size_t actor = 1; actor < actors_; ++actor) {
            links.emplace_back(ActorId{actor}, ActorId{0});
        }
        return links;
    }

    std::optional<Turn> next_turn() override {
        return seen.size() < script_.size() ? std::optional{script_[seen.size()].turn} : std::nullopt;
    }

    void play_turn(const std::string& received, std::vector<Transfer>& sent) override {
        in_turn(seen.size());
        sent = script_[seen.size()].sends;
        seen.push_back({received, sg_host_self_get_name(), simgrid_get_clock() - clock_at_start_});
    }

    std::vector<Sighting> seen;
    std::function<void(std::size_t)> in_turn = [](std::size_t) {};

private:
    std::size_t actors_;
    std::vector<Line> script_;
    double clock_at_start_ = simgrid_get_clock();
};

const ActorId rbc{0};
const ActorId train{1};
const ActorId other_train{2};

Time ms(std::size_t count) {
    return Time::from_microseconds(static_cast<std::int64_t>(count) * 1000);
}

std::vector<Sighting> play(std::size_t actors, std::vector<Line> script) {
    ScriptedCast cast(actors, std::move(script));
    run_on_simgrid(cast);
    return cast.seen;
}

/// In every second each train reports, and the RBC receives the reports in the reverse order.
std::vector<Line> rounds_of_reports(std::size_t trains, std::size_t rounds) {
    std::vector<Line> script;
    for (std::size_t round = 0; round < rounds; ++round) {
        const auto arrival = [round](std::size_t sender) { return ms(1000 * round + 999 - sender); };
        for (std::size_t sender = 1; sender <= trains; ++sender) {
            const std::size_t serial = round * trains + sender;
            script.push_back({{ms(1000 * round), ActorId{sender}},
                              {{serial, ActorId{sender}, rbc, arrival(sender), std::to_string(serial)}}});
        }
        for (std::size_t sender = trains; sender >= 1; --sender) {
            script.push_back({{arrival(sender), rbc, round * trains + sender}});
        }
    }
    return script;
}

void check_rounds_of_reports(std::size_t trains, std::size_t rounds) {
    const std::vector<Line> script = rounds_of_reports(trains, rounds);
    const std::vector<Sighting> seen = play(trains + 1, script);
    REQUIRE(seen.size() == script.size());
    std::map<std::size_t, std::string> host_of;
    std::set<std::string> hosts;
    for (std::size_t index = 0; index < script.size(); ++index) {
        const Turn& turn = script[index].turn;
        REQUIRE(seen[index].received == (turn.transfer ? std::to_string(*turn.transfer) : ""));
        REQUIRE(std::fabs(seen[index].clock_s - turn.time.seconds().si) < 1e-6);
        REQUIRE(host_of.try_emplace(turn.actor.index, seen[index].host).first->second == seen[index].host);
        hosts.insert(seen[index].host);
    }
    CHECK(hosts.size() == trains + 1);
}

/// Everything that `job` writes to standard output and standard error.
std::string output_of(const std::function<void()>& job) {
    std::FILE* file = std::tmpfile();
    REQUIRE(file != nullptr);
    std::fflush(nullptr);
    const int out = dup(STDOUT_FILENO);
    const int err = dup(STDERR_FILENO);
    dup2(fileno(file), STDOUT_FILENO);
    dup2(fileno(file), STDERR_FILENO);
    job();
    std::fflush(nullptr);
    dup2(out, STDOUT_FILENO);
    dup2(err, STDERR_FILENO);
    close(out);
    close(err);
    std::rewind(file);
    std::string text(4096, '\0');
    text.resize(std::fread(text.data(), 1, text.size(), file));
    std::fclose(file);
    return text;
}

bool has_default_handler(int signal) {
    struct sigaction action {};
    sigaction(signal, nullptr, &action);
    return action.sa_handler == SIG_DFL;
}

// This case comes first, because SimGrid starts with the first mission of a process.
TEST_CASE("SimGrid prints nothing and leaves Ctrl-C to the program") {
    std::signal(SIGINT, SIG_DFL);
    std::vector<Line> script = rounds_of_reports(3, 2);
    script.pop_back();
    CHECK(output_of([&script] { play(4, script); }).empty());
    CHECK(has_default_handler(SIGINT));
}

TEST_CASE("each actor plays on its own host, at the mission's time, in missions of any size in turn") {
    for (const std::size_t trains : {2U, 500U, 1U, 2U, 24U}) {
        check_rounds_of_reports(trains, 3);
    }
}

TEST_CASE("the clock keeps to the mission's time over hours") {
    check_rounds_of_reports(1, 10'000);
}

TEST_CASE("transfers carry any bytes both ways, overtake each other, and may take no time") {
    const std::string binary("\0\xff\n", 3);
    const std::vector<Sighting> seen =
        play(2, {{{ms(0), train}, {{1, train, rbc, ms(900), binary}, {2, train, rbc, ms(100), "fast"}}},
                 {{ms(100), rbc, 2}, {{3, rbc, train, ms(100), "at once"}, {4, rbc, train, ms(900), ""}}},
                 {{ms(100), train, 3}},
                 {{ms(900), train, 4}},
                 {{ms(900), rbc, 1}}});
    REQUIRE(seen.size() == 5);
    CHECK(seen[1].received == "fast");
    CHECK(seen[2].received == "at once");
    CHECK(std::fabs(seen[2].clock_s - 0.1) < 1e-6);
    CHECK(seen[3].received.empty());
    CHECK(seen[4].received == binary);
}

TEST_CASE("a transfer spends its delay on the link") {
    // The turn is set too early on purpose: only the network can hold the receiver until 750 ms.
    const std::vector<Sighting> seen =
        play(2, {{{ms(50), train}, {{1, train, rbc, ms(750), "report"}}}, {{ms(60), rbc, 1}}});
    CHECK(std::fabs(seen.at(1).clock_s - 0.75) < 1e-6);
}

TEST_CASE("transfers in flight at the end neither hold up the clock nor reach the next mission") {
    for (int mission = 0; mission < 3; ++mission) {
        play(3,
             {{{ms(0), train}, {{1, train, rbc, Time::never(), "stale"}, {2, train, rbc, ms(1), "unread"}}},
              {{ms(5), rbc}, {{3, rbc, other_train, ms(5000), "stale"}}}});
        CHECK(simgrid_get_clock() < 1e6);
        const double clock_before = simgrid_get_clock();
        check_rounds_of_reports(2, 1);
        CHECK(simgrid_get_clock() - clock_before < 1.0);
    }
}

TEST_CASE("a mission may have no turns, or no actors") {
    CHECK(play(3, {}).empty());
    CHECK(play(0, {}).empty());
}

TEST_CASE("an exception from the cast reaches the caller, and the next mission runs") {
    ScriptedCast cast(3, rounds_of_reports(2, 2));
    cast.in_turn = [](std::size_t turn) {
        if (turn == 2) {
            throw std::out_of_range("from the cast");
        }
    };
    CHECK_THROWS_WITH_AS(run_on_simgrid(cast), "from the cast", std::out_of_range);
    CHECK(cast.seen.size() == 2);
    check_rounds_of_reports(2, 2);
}

TEST_CASE("an actor has half a megabyte of stack to work with") {
    ScriptedCast cast(3, rounds_of_reports(2, 1));
    std::size_t pages = 0;
    cast.in_turn = [&pages](std::size_t) {
        std::array<volatile char, std::size_t{512} * 1024> memory{};
        for (std::size_t place = 0; place < memory.size(); place += 4096) {
            pages += memory[place] == 0 ? 1U : 0U;
        }
    };
    run_on_simgrid(cast);
    CHECK(pages == 4 * 128);
}

TEST_CASE("a cast that breaks its contract gets an exception and not an abort") {
    const auto sending = [](const std::vector<Transfer>& sends) { return Line{{ms(10), train}, sends}; };
    const Transfer report{1, train, rbc, ms(20), "report"};
    const std::vector<std::vector<Line>> scripts{{{{ms(0), ActorId{3}}}},
                                                 {{{ms(0), rbc, 9}}},
                                                 {sending({{1, train, other_train, ms(20), "no link"}})},
                                                 {sending({{1, other_train, rbc, ms(20), "not its turn"}})},
                                                 {sending({{1, train, rbc, ms(9), "in the past"}})},
                                                 {sending({report, report})},
                                                 {sending({report}), {{ms(20), other_train, 1}}}};
    for (const std::vector<Line>& script : scripts) {
        CHECK_THROWS_AS(play(3, script), std::logic_error);
    }
}

TEST_CASE("a mission inside another, or on a second thread, is refused") {
    ScriptedCast cast(1, {{{ms(0), rbc}}});
    cast.in_turn = [](std::size_t) { play(1, {}); };
    CHECK_THROWS_AS(run_on_simgrid(cast), std::logic_error);
    std::thread([] { CHECK_THROWS_AS(play(1, {}), std::logic_error); }).join();
}

}  // namespace
}  // namespace headway
