#include "config/text/files.hpp"

#include <array>
#include <cerrno>
#include <filesystem>
#include <system_error>

#include "config/text/wording.hpp"

namespace headway::config {
namespace {

namespace fs = std::filesystem;

std::string neighbour_advice(const fs::path& missing) {
    Names names;
    std::error_code failure;
    fs::directory_iterator entry(missing.has_parent_path() ? missing.parent_path() : ".", failure);
    for (; !failure && entry != fs::directory_iterator(); entry.increment(failure)) {
        names.push_back(entry->path().filename().string());
    }
    const auto meant = likely_meant(missing.filename().string(), names);
    return meant ? "; did you mean " + quote((missing.parent_path() / *meant).string()) + "?" : "";
}

}  // namespace

std::ifstream open_file(const std::string& path) {
    std::error_code ignored;
    const fs::file_type type = fs::status(path, ignored).type();
    if (type == fs::file_type::not_found || path.find('\0') != std::string::npos) {
        throw FileError("no such file" + neighbour_advice(path));
    }
    if (type == fs::file_type::directory) {
        throw FileError("it is a folder, not a file");
    }
    std::ifstream stream(path, std::ios::binary);
    if (!stream) {
        throw FileError(std::generic_category().message(errno));
    }
    return stream;
}

std::string read_file(const std::string& path) {
    std::ifstream stream = open_file(path);
    // In pieces, because a pipe has no size to ask for.
    std::string text;
    std::array<char, 1U << 16U> piece{};
    while (stream) {
        stream.read(piece.data(), piece.size());
        text.append(piece.data(), static_cast<std::size_t>(stream.gcount()));
        if (text.size() > largest_file) {
            throw FileError("it is larger than the limit of 16 MB");
        }
    }
    if (stream.bad()) {
        throw FileError("reading it failed part of the way");
    }
    return text;
}

}  // namespace headway::config
