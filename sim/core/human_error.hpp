#pragma once

#include <cstdint>
#include <optional>
#include <string_view>
#include <tuple>
#include <vector>

#include "sim/core/distribution.hpp"
#include "sim/core/ids.hpp"
#include "sim/core/time.hpp"

namespace headway {

class Chance;
class StateKey;

/// What people do: drivers up to `close_desk`, and then the dispatcher. Logs store the names.
enum class Act : std::uint8_t {
    accelerate,
    brake,
    stop,
    acknowledge,
    report,
    change_mode,
    couple,
    close_desk,
    order,
    lift,
    on_sight_route,
    release,
    written_order,
};
inline constexpr std::size_t act_count = 13;

enum class ErrorKind : std::uint8_t { omitted, wrong, early, late, too_short, too_long };
inline constexpr std::size_t error_kinds = 6;

/// Rasmussen's levels of behaviour.
enum class Level : std::uint8_t { skill, rule, knowledge };

constexpr bool is_dispatchers(Act act) {
    return act >= Act::order;
}
constexpr std::string_view doer_of(Act act) {
    return is_dispatchers(act) ? "dispatcher" : "driver";
}
std::string_view name_of(Act act);
std::string_view name_of(ErrorKind kind);
/// Assumed.
Level level_of(Act act);
/// For one action: table 8 of Aantjes, after IRSE 1996. Too little demand is as much stress as too much.
double error_chance(Level level, bool is_stressed);

/// One entry of a scenario's `errors`. Distributions are in seconds.
struct ErrorRule {
    bool by_dispatcher = false;
    std::optional<TrainId> train;  ///< That is driven, or that the dispatcher acts for. Nothing for any.
    std::optional<Act> act;
    std::optional<ErrorKind> kind;  ///< Nothing for each as often.
    std::optional<Time> at;         ///< Once, from then on. Else by chance.
    std::optional<double> chance;   ///< Else by the level.
    std::optional<Level> level;     ///< Else that of the action.
    bool is_stressed = false;
    Distribution by = distribution::Fixed{20};
    std::optional<Distribution> noticed_after = distribution::Fixed{60};
    Metres distance = 50_m;
    double factor = -1;
};
inline constexpr std::size_t most_error_rules = 64;

/// One error, as it is made.
struct Slip {
    ErrorKind kind = ErrorKind::omitted;
    Time by;
    Time noticed_after;
    Metres distance;
    double factor = 0;

    void describe(StateKey& key) const;
};

/// Something that a person did.
struct Deed {
    enum class Step : std::uint8_t { done, error, put_right };

    Time time;
    Act act = Act::acknowledge;
    std::optional<TrainId> train;
    Step step = Step::done;
    std::optional<ErrorKind> error;

    [[nodiscard]] auto fields() const { return std::tie(time, act, train, step, error); }
};

/// An instant at which a person may act. The caller empties `deeds`.
struct Moment {
    Time now;
    const Chance& chance;
    std::vector<Deed>& deeds;
};

/// One action of one person, for one train or order.
struct Duty {
    Act act = Act::acknowledge;
    std::optional<TrainId> train;
    std::string_view owner;  ///< It keys the draws.

    void note(const Moment& moment, Deed::Step step, std::optional<ErrorKind> error = std::nullopt) const {
        moment.deeds.push_back({moment.now, act, train, step, error});
    }
};

/// Which errors one person makes.
class Fallibility {
public:
    /// When an error that is written for a moment can strike.
    enum class Opening : std::uint8_t {
        out_of_turn,  ///< Nothing leads up to the action. Only a driver's early one, where it is named.
        before,       ///< Only an early one.
        due,          ///< Any.
        under_way,    ///< Any but an early one.
    };

    explicit Fallibility(const std::vector<ErrorRule>& rules) : rules_(&rules) {}

    /// Once for each occasion, which has its own number.
    [[nodiscard]] std::optional<Slip> by_chance(const Moment& moment, const Duty& duty,
                                                std::uint64_t occasion) const;
    std::optional<Slip> by_time(const Moment& moment, const Duty& duty, Opening opening);
    void describe(StateKey& key) const;

private:
    [[nodiscard]] Slip make(const Moment& moment, const Duty& duty, std::size_t rule,
                            std::uint64_t occasion) const;

    const std::vector<ErrorRule>* rules_;
    std::uint64_t spent_ = 0;  ///< A bit for each rule.
};

}  // namespace headway
