#pragma once

#include <cstddef>
#include <vector>

#include "sim/core/motion_step.hpp"
#include "sim/core/sections.hpp"

namespace headway {

class StateKey;

/// A front comes into a detection section, or a rear out of it.
struct Passing {
    Time time;
    TrainId train;
    SectionId section;
    std::uint32_t span = 0;  ///< Among the sections on the train's route.
    bool enters = false;
    std::uint32_t repeat = 0;  ///< How often the body has been on the track before.
    bool is_reformed = false;  ///< No wheel moves: the vehicles become another train.
    bool is_on_sight = false;  ///< The train is let into track that may be occupied.

    void describe(StateKey& key) const;
};

/// Which sections one body is truly in.
class Occupation {
public:
    /// `spans` are the sections on its route.
    Occupation(TrainId train, const std::vector<Span>& spans) : train_(train), spans_(&spans) {}

    // Each appends to `out`, a section's entry before its exit.
    void enter(Time now, Extent body, std::vector<Passing>& out);
    void follow(const MotionStep& step, Metres length, std::vector<Passing>& out);
    void leave(Time now, std::vector<Passing>& out);

    /// Nothing changes until the front is here.
    [[nodiscard]] Metres next_change(Metres length) const;
    /// The place of the section that the front is to enter next.
    [[nodiscard]] std::size_t next_span() const { return inside_.end; }
    void describe(StateKey& key) const;

private:
    void note(Time time, std::size_t span, bool enters, std::vector<Passing>& out);

    TrainId train_;
    const std::vector<Span>* spans_;
    SpanRange inside_;
    Time latest_;
    std::uint32_t repeat_ = 0;
};

}  // namespace headway
