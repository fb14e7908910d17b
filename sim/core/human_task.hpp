#pragma once

#include "sim/core/human_error.hpp"

namespace headway {

class StateKey;

/// A person sees that an action is due, responds, and takes a while to do it; or errs, and later notices.
class HumanTask {
public:
    /// By the person's own picture.
    struct Cue {
        bool is_near = false;  ///< It could be done already, though not rightly.
        bool is_due = false;
    };
    /// Distributions are in seconds.
    struct Timing {
        const Distribution& response;
        const Distribution& duration;
        Time retry;  ///< What is still due so long after it was done is done again.
    };
    enum class Step : std::uint8_t {
        none,
        begins,
        done,
        done_wrongly,
        undo,  ///< What was done wrongly or too soon has been noticed.
    };

    explicit HumanTask(Duty duty) : duty_(duty) {}

    Step update(const Moment& moment, Fallibility& person, Cue cue, const Timing& timing);

    [[nodiscard]] bool is_under_way(Act act) const { return duty_.act == act && state_ == State::acting; }
    /// The latest error.
    [[nodiscard]] const Slip& slip() const { return slip_; }
    /// When it next gets on by itself. In the past, if it does not.
    [[nodiscard]] Time busy_until() const {
        return state_ != State::finished && until_ < Time::never() ? until_ : Time{};
    }
    void describe(StateKey& key) const;

private:
    enum class State : std::uint8_t { idle, watching, responding, acting, mistaken, finished };

    void take(const std::optional<Slip>& slip);
    [[nodiscard]] bool errs(ErrorKind kind) const { return errs_ && slip_.kind == kind; }
    Time draw(const Moment& moment, const char* source, const Distribution& law);
    void watch(const Moment& moment, Fallibility& person, Cue cue, const Timing& timing);
    Step begin(const Moment& moment, const Timing& timing);
    Step finish(const Moment& moment, const Timing& timing);
    void enter(State state, Time until);

    Duty duty_;
    State state_ = State::idle;
    bool errs_ = false;
    bool is_premature_ = false;
    Slip slip_;
    Time until_;

    // Bookkeeping: the addresses of its draws.
    std::uint64_t occasions_ = 0;
    std::uint64_t draws_ = 0;
};

}  // namespace headway
