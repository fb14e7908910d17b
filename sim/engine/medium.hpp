#pragma once

#include <cstddef>
#include <cstdint>
#include <vector>

#include "sim/core/time.hpp"

namespace headway {

/// Bytes that go over a shared link. How long they take depends on what else is on it.
struct Transmission {
    std::uint64_t ticket = 0;
    std::size_t link = 0;
    std::uint32_t bytes = 0;
};

struct TransmissionEnd {
    std::uint64_t ticket = 0;
    Time time;
};

/// The shared links of a mission, as the SimGrid engine sees them.
class Medium {
public:
    Medium() = default;
    Medium(const Medium&) = delete;
    Medium& operator=(const Medium&) = delete;
    Medium(Medium&&) = delete;
    Medium& operator=(Medium&&) = delete;
    virtual ~Medium() = default;

    /// Of each link, in bytes a second.
    [[nodiscard]] virtual std::vector<double> bandwidths() const = 0;
    /// Those that the latest turn began.
    virtual std::vector<Transmission> take_begun() = 0;
    /// The time of the next turn, unless a transmission ends before it.
    [[nodiscard]] virtual Time next_due() const = 0;
    /// Ends come in order of time, each later than the latest turn and before any turn that is due then.
    virtual void note_end(const TransmissionEnd& end) = 0;
};

}  // namespace headway
