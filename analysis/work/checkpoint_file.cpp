#include "analysis/work/checkpoint_file.hpp"

#include <fcntl.h>
#include <sys/file.h>
#include <sys/stat.h>
#include <unistd.h>

#include <array>
#include <cerrno>
#include <filesystem>
#include <system_error>
#include <utility>

#include "config/problem.hpp"
#include "config/text/wording.hpp"

namespace headway {
namespace {

namespace fs = std::filesystem;

std::string last_error() {
    return std::generic_category().message(errno);
}

class Descriptor {
public:
    Descriptor(const std::string& path, int flags) : number_(::open(path.c_str(), flags | O_CLOEXEC, 0666)) {}
    Descriptor(const Descriptor&) = delete;
    Descriptor& operator=(const Descriptor&) = delete;
    Descriptor(Descriptor&&) = delete;
    Descriptor& operator=(Descriptor&&) = delete;
    ~Descriptor() {
        if (number_ >= 0) {
            ::close(number_);
        }
    }

    [[nodiscard]] int number() const { return number_; }
    int exchange(int other) { return std::exchange(number_, other); }

private:
    int number_;
};

/// A file of another kind is read only far enough to see that.
std::string content_of(int descriptor, const std::string& name) {
    std::string bytes;
    std::array<char, 65536> chunk{};
    while (bytes.size() < chunk.size() || starts_like_checkpoint(bytes)) {
        const ssize_t count = ::read(descriptor, chunk.data(), chunk.size());
        if (count == 0) {
            break;
        }
        if (count > 0) {
            bytes.append(chunk.data(), static_cast<std::size_t>(count));
        } else if (errno != EINTR) {
            throw InputError(name, 0, "cannot read it: " + last_error());
        }
    }
    return bytes;
}

bool write_all(int descriptor, std::string_view bytes) {
    while (!bytes.empty()) {
        const ssize_t count = ::write(descriptor, bytes.data(), bytes.size());
        if (count < 0 && errno != EINTR) {
            return false;
        }
        bytes.remove_prefix(count > 0 ? static_cast<std::size_t>(count) : 0);
    }
    return true;
}

/// Some file systems of clusters have no locks, and must work without.
bool is_locked_by_another(int descriptor) {
    return ::flock(descriptor, LOCK_EX | LOCK_NB) != 0 && errno == EWOULDBLOCK;
}

bool is_still_at(int descriptor, const std::string& path) {
    struct stat held {};
    struct stat named {};
    return ::fstat(descriptor, &held) == 0 && ::stat(path.c_str(), &named) == 0 &&
           held.st_ino == named.st_ino;
}

}  // namespace

Checkpoint read_checkpoint(const std::string& path) {
    const Descriptor file(path, O_RDONLY);
    if (file.number() < 0) {
        throw InputError(path, 0, "cannot read it: " + last_error());
    }
    return decode_checkpoint(content_of(file.number(), path), path);
}

CheckpointFile::CheckpointFile(std::string name) : name_(std::move(name)) {
    std::error_code ignored;
    const fs::file_status status = fs::status(name_, ignored);
    if (fs::exists(status) && !fs::is_regular_file(status)) {
        throw InputError(name_, 0, "a checkpoint must be an ordinary file");
    }
    Descriptor file(name_, O_RDWR | O_CREAT);
    if (file.number() < 0) {
        throw InputError(
            name_, 0, "cannot write it: " + (errno == ENOENT ? "its folder does not exist" : last_error()));
    }
    // The lock of a file that has been replaced since it was opened is worth nothing.
    if (is_locked_by_another(file.number()) || !is_still_at(file.number(), name_)) {
        throw InputError(name_, 0,
                         "another process is using this checkpoint; wait for it, or give each its own file");
    }
    path_ = fs::canonical(name_).string();
    is_placeholder_ = !fs::exists(status) && fs::is_empty(path_);
    descriptor_ = file.exchange(-1);
}

CheckpointFile::~CheckpointFile() {
    if (is_placeholder_) {
        ::unlink(path_.c_str());
    }
    ::close(descriptor_);
}

std::optional<Checkpoint> CheckpointFile::read() const {
    ::lseek(descriptor_, 0, SEEK_SET);
    const std::string bytes = content_of(descriptor_, name_);
    return bytes.empty() ? std::nullopt : std::optional(decode_checkpoint(bytes, name_));
}

void CheckpointFile::replace(std::string_view bytes) {
    // Hidden, so that a pattern for all the shards of a folder does not take in what a kill left behind.
    const fs::path folder = fs::path(path_).parent_path();
    const std::string draft = (folder / ".").string() + fs::path(path_).filename().string() + ".saving";
    ::unlink(draft.c_str());
    Descriptor file(draft, O_RDWR | O_CREAT | O_EXCL);
    if (struct stat old{}; file.number() >= 0 && ::fstat(descriptor_, &old) == 0) {
        ::fchmod(file.number(), old.st_mode & ACCESSPERMS);
    }
    // The new file is locked before it takes the name.
    if (file.number() < 0 || is_locked_by_another(file.number()) || !write_all(file.number(), bytes) ||
        ::fsync(file.number()) != 0 || ::rename(draft.c_str(), path_.c_str()) != 0) {
        const int cause = errno;
        ::unlink(draft.c_str());
        throw std::system_error(cause, std::generic_category(), "cannot save " + config::printable(name_));
    }
    descriptor_ = file.exchange(descriptor_);
    is_placeholder_ = false;
    ::fsync(Descriptor(folder.string(), O_RDONLY | O_DIRECTORY).number());
}

}  // namespace headway
