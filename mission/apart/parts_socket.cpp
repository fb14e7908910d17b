#include "mission/apart/parts_socket.hpp"

#include <sys/socket.h>
#include <unistd.h>

#include <array>
#include <cerrno>
#include <system_error>

namespace headway {
namespace {

/// `move` takes the count of the bytes that are done, and returns how many more it has moved.
template <class Move>
bool move_all(std::size_t size, Move move) {
    for (std::size_t done = 0; done < size;) {
        const ssize_t moved = move(done);
        if (moved > 0) {
            done += static_cast<std::size_t>(moved);
        } else if (moved == 0 || errno != EINTR) {
            return false;
        }
    }
    return true;
}

bool send_all(int socket, const void* bytes, std::size_t size) {
    return move_all(size, [&](std::size_t done) {
        return ::send(socket, static_cast<const char*>(bytes) + done, size - done, MSG_NOSIGNAL);
    });
}

bool receive_all(int socket, void* bytes, std::size_t size) {
    return move_all(size, [&](std::size_t done) {
        return recv(socket, static_cast<char*>(bytes) + done, size - done, 0);
    });
}

}  // namespace

std::pair<PartsSocket, PartsSocket> PartsSocket::pair() {
    std::array<int, 2> ends{};
    if (socketpair(AF_UNIX, SOCK_STREAM | SOCK_CLOEXEC, 0, ends.data()) != 0) {
        throw std::system_error(errno, std::generic_category(), "cannot connect to another process");
    }
    return {PartsSocket(ends[0]), PartsSocket(ends[1])};
}

void PartsSocket::close() {
    if (descriptor_ >= 0) {
        ::close(std::exchange(descriptor_, -1));
    }
}

bool PartsSocket::send(const Parts& parts) const {
    const auto send_size = [&](std::size_t size) { return send_all(descriptor_, &size, sizeof size); };
    bool is_sent = send_size(parts.size());
    for (const std::string& part : parts) {
        is_sent = is_sent && send_size(part.size()) && send_all(descriptor_, part.data(), part.size());
    }
    return is_sent;
}

std::optional<Parts> PartsSocket::receive() const {
    std::size_t size = 0;
    if (!receive_all(descriptor_, &size, sizeof size)) {
        return std::nullopt;
    }
    Parts parts(size);
    for (std::string& part : parts) {
        if (!receive_all(descriptor_, &size, sizeof size)) {
            return std::nullopt;
        }
        part.resize(size);
        if (!receive_all(descriptor_, part.data(), size)) {
            return std::nullopt;
        }
    }
    return parts;
}

}  // namespace headway
