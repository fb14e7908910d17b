#pragma once

#include <optional>
#include <string>
#include <utility>
#include <vector>

namespace headway {

/// A question to another process, or its answer: any bytes, in parts.
using Parts = std::vector<std::string>;

/// One end of a connection between two processes of the same program on one machine.
class PartsSocket {
public:
    /// Throws `std::system_error`.
    static std::pair<PartsSocket, PartsSocket> pair();

    explicit PartsSocket(int descriptor) : descriptor_(descriptor) {}
    PartsSocket(PartsSocket&& other) noexcept : descriptor_(std::exchange(other.descriptor_, -1)) {}
    PartsSocket(const PartsSocket&) = delete;
    PartsSocket& operator=(const PartsSocket&) = delete;
    PartsSocket& operator=(PartsSocket&&) = delete;
    ~PartsSocket() { close(); }

    [[nodiscard]] int descriptor() const { return descriptor_; }
    void close();

    /// False if the other end is gone.
    [[nodiscard]] bool send(const Parts& parts) const;
    /// Nothing if the other end is gone before all has come.
    [[nodiscard]] std::optional<Parts> receive() const;

private:
    int descriptor_;
};

}  // namespace headway
