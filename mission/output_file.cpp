#include "mission/output_file.hpp"

#include <fcntl.h>
#include <unistd.h>

#include <algorithm>
#include <cerrno>
#include <cstdio>
#include <filesystem>
#include <fstream>
#include <system_error>
#include <utility>

#include "config/problem.hpp"
#include "config/text/wording.hpp"

namespace headway {
namespace {

namespace fs = std::filesystem;

[[noreturn]] void refuse(const std::string& path, const std::string& cause) {
    throw InputError(path, 0, "cannot write it: " + cause);
}

int create(const std::string& path, int flags) {
    return ::open(path.c_str(), O_WRONLY | O_CREAT | O_CLOEXEC | flags, 0666);
}

}  // namespace

OutputFile::OutputFile(std::string path, Unfinished unfinished)
    : path_(std::move(path)), unfinished_(unfinished) {
    std::error_code ignored;
    const fs::file_status status = fs::status(path_, ignored);
    const bool regular = fs::is_regular_file(status);
    const bool holds_something = regular && fs::file_size(path_, ignored) > 0;
    const bool is_stream = fs::exists(status) && !regular;
    if (path_.empty() || is_stream || (unfinished == Unfinished::kept && !holds_something)) {
        written_path_ = path_;
        descriptor_ = create(path_, 0);
    } else if (!regular || ::access(path_.c_str(), W_OK) == 0) {
        // Through a link, so that the link stays one.
        path_ = regular && fs::is_symlink(path_, ignored) ? fs::canonical(path_).string() : path_;
        // Another writer, or an earlier one that was killed, may hold the first name.
        int attempt = 0;
        do {
            written_path_ = path_ + ".partial" + (++attempt > 1 ? std::to_string(attempt) : "");
            descriptor_ = create(written_path_, O_EXCL);
        } while (descriptor_ < 0 && errno == EEXIST);
    }
    if (descriptor_ < 0) {
        refuse(path_, errno == ENOENT ? "its folder does not exist" : std::generic_category().message(errno));
    }
    if (regular && written_path_ != path_) {
        fs::permissions(written_path_, status.permissions(), ignored);
    }
}

OutputFile::~OutputFile() {
    if (descriptor_ >= 0) {
        ::close(descriptor_);
    }
    if (unfinished_ == Unfinished::removed && written_path_ != path_) {
        ::unlink(written_path_.c_str());
    }
}

void OutputFile::fail() const {
    const int cause = errno;
    const std::string& name = unfinished_ == Unfinished::kept ? written_path_ : path_;
    throw std::system_error(cause, std::generic_category(), "cannot write " + config::printable(name));
}

void OutputFile::write(std::string_view bytes) {
    while (!bytes.empty()) {
        const ssize_t written = ::write(descriptor_, bytes.data(), bytes.size());
        if (written >= 0) {
            bytes.remove_prefix(static_cast<std::size_t>(written));
        } else if (errno != EINTR) {
            fail();
        }
    }
}

void OutputFile::finish() {
    if (::close(std::exchange(descriptor_, -1)) != 0 ||
        (written_path_ != path_ && std::rename(written_path_.c_str(), path_.c_str()) != 0)) {
        fail();
    }
    written_path_ = path_;
}

void prepare_folder(const std::string& folder) {
    std::error_code failure;
    std::filesystem::create_directories(folder, failure);
    if (failure) {
        throw InputError(folder, 0, "cannot make this folder: " + failure.message());
    }
    const OutputFile trial((std::filesystem::path(folder) / ".trial").string());
}

void refuse_to_overwrite(const std::string& output, const std::vector<std::string>& inputs) {
    for (const std::string& input : inputs) {
        std::error_code ignored;
        if (fs::is_regular_file(output, ignored) && fs::equivalent(output, input, ignored)) {
            refuse(output, "this command reads it; give the output another name");
        }
    }
}

void refuse_other_kind(const std::string& output, const FileKind& kind) {
    std::error_code ignored;
    if (!fs::is_regular_file(output, ignored) || fs::file_size(output, ignored) == 0 ||
        std::ranges::any_of(kind.endings,
                            [&](std::string_view ending) { return output.ends_with(ending); })) {
        return;
    }
    std::string start(1024, '\0');
    std::ifstream(output, std::ios::binary).read(start.data(), std::ssize(start));
    if (start.find(kind.mark) == std::string::npos) {
        refuse(output, "it holds something that is not " + std::string(kind.name) +
                           "; remove it, or give the output another name");
    }
}

}  // namespace headway
