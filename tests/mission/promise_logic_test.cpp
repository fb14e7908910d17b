// The monitor works step by step and skips looks. Here it is held to the definitions, applied to whole
// traces.
#include <doctest/doctest.h>

#include <algorithm>
#include <cmath>
#include <functional>
#include <set>

#include "config/promises/body.hpp"
#include "sim/world/promises/promise_monitor.hpp"
#include "support/dice.hpp"

using namespace headway;
using headway::testing::Dice;

namespace {

constexpr std::size_t looks = 40;  // One a second.
constexpr std::array<Observable, 3> free_signals{Observable::wrong_points, Observable::known_rear,
                                                 Observable::connected};

using Values = std::vector<double>;
using Failures = std::set<std::size_t>;

struct Stated {
    std::string text;
    Values values;
};

struct Promised {
    std::string text;
    /// The looks at which it fails, if it is asked at the given one.
    std::function<Failures(std::size_t)> failures;
};

class Author {
public:
    explicit Author(std::uint64_t seed) : dice_(seed) {
        for (Values& values : trace) {
            double value = 0;
            for (std::size_t look = 0; look < looks; ++look) {
                value = dice_.one_in(4) ? std::array{0.0, 1.0, 0.0, 1.0, no_value}.at(dice_.below(5)) : value;
                values.push_back(value);
            }
        }
    }

    Stated condition(int depth) {
        if (depth == 0 && dice_.one_in(4)) {
            const std::size_t back = 1 + dice_.below(2);
            Stated rises{back == 1 ? "(known_rear > previous(known_rear))"
                                   : "(known_rear > previous(previous(known_rear)))",
                         Values(back, no_value)};
            for (std::size_t look = back; look < looks; ++look) {
                rises.values.push_back(trace[1][look] * (1 - trace[1][look - back]));
            }
            return rises;
        }
        if (depth == 0) {
            const std::size_t signal = dice_.below(3);
            return {std::array{"(wrong_points > 0.5)", "(known_rear > 0.5 m)", "connected"}.at(signal),
                    trace.at(signal)};
        }
        const Stated a = condition(depth - 1);
        const Stated b = condition(static_cast<int>(dice_.below(2)));
        const std::size_t kind = dice_.below(7);
        const std::size_t span = dice_.below(4);
        Stated whole{std::array<std::string, 7>{
            "not " + a.text, a.text + " and " + b.text, a.text + " or " + b.text, "previous(" + a.text + ")",
            "ever(" + a.text + ")", "known(" + a.text + ")", a.text + " for " + std::to_string(span) + " s"}
                         .at(kind)};
        whole.text = "(" + whole.text + ")";
        for (std::size_t look = 0; look < looks; ++look) {
            whole.values.push_back(value_at(look, kind, a.values, b.values[look], span));
        }
        return whole;
    }

    Promised promise(int depth) {
        const Stated c = condition(static_cast<int>(dice_.below(3)));
        const std::size_t span = dice_.below(5);
        const std::size_t kind = dice_.below(depth == 0 ? 2 : 6);
        if (kind == 0) {
            return {c.text,
                    [=](std::size_t look) { return c.values[look] == 0 ? Failures{look} : Failures{}; }};
        }
        if (kind == 1) {
            return {"(" + c.text + " within " + std::to_string(span) + " s)", [=](std::size_t look) {
                        Failures late;
                        for (std::size_t later = look; later < looks && !std::isnan(c.values[later]);
                             ++later) {
                            if (later > look + span) {
                                late.insert(later);
                            }
                            if (c.values[later] == 1) {
                                break;
                            }
                        }
                        return late;
                    }};
        }
        const Promised p = promise(depth - 1);
        if (kind == 2) {
            return {"(" + c.text + " implies " + p.text + ")",
                    [=](std::size_t look) { return c.values[look] == 1 ? p.failures(look) : Failures{}; }};
        }
        if (kind == 3) {
            const Promised q = promise(depth - 1);
            return {"(" + p.text + " and " + q.text + ")", [=](std::size_t look) {
                        Failures both = p.failures(look);
                        both.merge(q.failures(look));
                        return both;
                    }};
        }
        return kind == 4 ? until(p, c) : always(p);
    }

    static Promised until(const Promised& p, const Stated& end) {
        return {"(" + p.text + " until " + end.text + ")", [=](std::size_t look) {
                    Failures all;
                    for (; look < looks && end.values[look] != 1; ++look) {
                        all.merge(p.failures(look));
                    }
                    return all;
                }};
    }

    static Promised always(const Promised& p) {
        return {"(always " + p.text + ")", until(p, {"", Values(looks, 0)}).failures};
    }

    std::array<Values, 3> trace;

private:
    static double value_at(std::size_t look, std::size_t kind, const Values& a, double b, std::size_t span) {
        const auto end = a.begin() + static_cast<std::ptrdiff_t>(look) + 1;
        const double unless_unknown = std::isnan(a[look]) || std::isnan(b) ? no_value : a[look];
        switch (kind) {
            case 0:
                return 1 - a[look];
            case 1:
                return a[look] == 0 || b == 0 ? 0 : unless_unknown;
            case 2:
                return a[look] == 1 || b == 1 ? 1 : unless_unknown;
            case 3:
                return look > 0 ? a[look - 1] : no_value;
            case 4:
                return std::count(a.begin(), end, 1) > 0 ? 1 : 0;
            case 5:
                return std::isnan(a[look]) ? 0 : 1;
            default:
                const auto length = static_cast<std::ptrdiff_t>(span) + 1;
                return look >= span && std::count(end - length, end, 1) == length ? 1 : a[look] * 0;
        }
    }

    Dice dice_;
};

Failures monitored(const std::string& body, const std::array<Values, 3>& trace) {
    PromiseSet set{.promises = {Promise{}}};
    config::compile_body(body, {}, set);
    PromiseMonitor monitor(set, 1, 0);
    monitor.begin(0);
    Failures failures;
    for (std::size_t look = 0; look < looks; ++look) {
        for (std::size_t signal = 0; signal < free_signals.size() && !trace.at(signal).empty(); ++signal) {
            const PromiseSet::Input& input = set.input_for({free_signals.at(signal)});
            if (input.readers != 0) {
                monitor.set(0, input, trace.at(signal)[look]);
            }
        }
        const auto changes = [&](const Values& values) {
            return look == 0 || (!values.empty() && std::bit_cast<std::uint64_t>(values[look]) !=
                                                        std::bit_cast<std::uint64_t>(values[look - 1]));
        };
        monitor.look(0, Time{Seconds{static_cast<double>(look)}}, changes(trace[1]) || changes(trace[2]));
        if (!monitor.breaches().empty() && !monitor.breaches().back().ended) {
            failures.insert(look);
        }
    }
    return failures;
}

bool holds(const std::string& condition) {
    return monitored("always " + condition, {}).empty();
}

}  // namespace

TEST_CASE("random bodies fail at just the looks that their definitions give") {
    std::size_t kept = 0;
    constexpr std::uint64_t bodies = 3000;
    for (std::uint64_t seed = 0; seed < bodies; ++seed) {
        Author author(seed);
        const Promised inner = author.promise(static_cast<int>(seed % 3));
        const Promised body =
            seed % 2 == 0 ? Author::always(inner) : Author::until(inner, author.condition(1));
        const Failures expected = body.failures(0);
        INFO(seed, ": ", body.text);
        REQUIRE(monitored(body.text, author.trace) == expected);
        kept += expected.empty() ? 1U : 0U;
    }
    CHECK((kept > bodies / 10 && kept < bodies * 9 / 10));
}

TEST_CASE("arithmetic keeps its units and its order") {
    for (const std::string equal :
         {"72 km/h * 5 s = 100 m", "1 km - 2 * 300 m = 400 m", "10 m / 4 s / 5 s = 0.5 m/s2",
          "abs(-3 m - 2 m) = 5 m", "1 min - 20 s - 10 s = 30 s", "50 % = 1 / 2", "(1 + 1) * 2 m = 4 m",
          "OS = OS"}) {
        CAPTURE(equal);
        CHECK(holds(equal));
        CHECK(!holds("not " + equal));
    }
    CHECK((holds("1 m <= 1 m") && holds("1 m >= 1 m") && holds("1 m < 2 m") && holds("OS != FS")));
    CHECK(!(holds("1 m < 1 m") || holds("1 m > 1 m") || holds("1 m > 2 m") || holds("2 m <= 1 m")));
    CHECK((holds("true or false and false") && !holds("not false and false")));
}
