#pragma once

#include <cstddef>
#include <fstream>
#include <stdexcept>
#include <string>

namespace headway::config {

constexpr std::size_t largest_file = 16'000'000;

/// Why a file cannot be read, without its name.
class FileError : public std::runtime_error {
public:
    using std::runtime_error::runtime_error;
};

/// For binary reading. Throws `FileError`.
std::ifstream open_file(const std::string& path);

/// Every file of a scenario is read through here. Throws `FileError`.
std::string read_file(const std::string& path);

}  // namespace headway::config
