#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <utility>
#include <vector>

#include "sim/core/ids.hpp"
#include "sim/core/time.hpp"
#include "sim/engine/medium.hpp"

namespace headway {

/// A radio message on its way, in its encoded form.
struct Transfer {
    std::uint64_t serial = 0;
    ActorId from;
    ActorId to;
    Time arrival;  ///< Not before the turn that sent it.
    std::string bytes;
};

/// The next thing that an actor is to do.
struct Turn {
    Time time;
    ActorId actor;
    std::optional<std::uint64_t> transfer;  ///< The serial number of the transfer that it receives, if any.
};

/// The actors of a mission, as the SimGrid engine sees them.
class Cast {
public:
    Cast() = default;
    Cast(const Cast&) = delete;
    Cast& operator=(const Cast&) = delete;
    Cast(Cast&&) = delete;
    Cast& operator=(Cast&&) = delete;
    virtual ~Cast() = default;

    /// By `ActorId`. These are users' text, and need not be unique.
    [[nodiscard]] virtual std::vector<std::string> actor_names() const = 0;
    /// The pairs of actors that exchange transfers, in either direction.
    [[nodiscard]] virtual std::vector<std::pair<ActorId, ActorId>> radio_links() const = 0;
    /// Whose turn is next, in the mission's order. Nothing once the mission has ended.
    virtual std::optional<Turn> next_turn() = 0;
    /// Plays the turn that `next_turn` named. `received` is what its transfer carried; new ones go into
    /// `sent`.
    virtual void play_turn(const std::string& received, std::vector<Transfer>& sent) = 0;
};

/// Runs each actor as an S4U actor on its own host, and each transfer over a link. An exception from the cast
/// comes out of this call. Transfers may still be in flight when the mission ends. With a `medium`, times are
/// the same to the bit only in a process whose SimGrid has not run before.
void run_on_simgrid(Cast& cast, Medium* medium = nullptr);

}  // namespace headway
