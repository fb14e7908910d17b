#pragma once

#include <memory>
#include <optional>
#include <string>

#include "analysis/work/stopwatch.hpp"

namespace headway {

/// Messages between the ranks of one job. Those from one rank to another arrive in order. No call waits.
class Link {
public:
    struct Letter {
        std::size_t from = 0;
        std::string bytes;
    };

    Link() = default;
    Link(const Link&) = delete;
    Link& operator=(const Link&) = delete;
    Link(Link&&) = delete;
    Link& operator=(Link&&) = delete;
    virtual ~Link() = default;

    [[nodiscard]] virtual std::size_t rank() const = 0;
    [[nodiscard]] virtual std::size_t size() const = 0;
    /// This rank's part of its machine.
    [[nodiscard]] virtual unsigned cores() const = 0;

    virtual void send(std::size_t to, std::shared_ptr<const std::string> bytes) = 0;
    /// It also moves on what was sent, so it must be called often.
    virtual std::optional<Letter> receive() = 0;
    /// Ends all ranks at once.
    virtual void abort(int status) = 0;
};

/// Joins the job that a launcher started, and leaves it when destroyed. At most once in a process.
std::unique_ptr<Link> mpi_link();

/// How long to sleep before asking a link again. MPI's own waiting would spin on a core that a thread needs.
class Lull {
public:
    void end() { since_ = {}; }
    [[nodiscard]] Seconds pause() const { return clamp(since_.elapsed() / 4, 0.0001_s, 0.002_s); }

private:
    Stopwatch since_;
};

}  // namespace headway
