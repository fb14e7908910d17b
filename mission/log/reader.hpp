#pragma once

#include <cstdint>
#include <fstream>
#include <memory>
#include <optional>
#include <string>
#include <string_view>

#include "mission/log/log.pb.h"

namespace headway {

/// Whether the file begins as a log does. False also if it cannot be read, or is a pipe.
bool is_log(const std::string& path);

/// Streams the records of a log file, in constant memory. Throws `InputError` for another kind of file, a
/// newer format or a damaged chunk. Every train, track, point and route that a record names is in the header.
class LogReader {
public:
    explicit LogReader(std::string path);

    [[nodiscard]] const std::string& path() const { return path_; }
    [[nodiscard]] const hwlog::Header& header() const { return header_.header(); }
    /// The next record after the header, valid until the next call. Null at the end.
    const hwlog::Record* next();
    /// At the end: a warning if the log stops before its result.
    [[nodiscard]] std::optional<std::string> cut_short() const;

private:
    void read_preamble();
    bool read_chunk();
    bool read_record(hwlog::Record& record);
    std::size_t read_bytes(std::string& bytes, std::size_t count);
    [[noreturn]] void refuse(const std::string& cause) const;
    [[noreturn]] void refuse_chunk(const std::string& cause) const;

    std::string path_;
    std::ifstream file_;
    std::string packed_;
    std::string records_;
    std::size_t taken_ = 0;  ///< Of `records_`.
    std::uint64_t chunk_ = 0;
    std::uint64_t chunk_offset_ = 0;
    std::uint64_t offset_ = 0;
    hwlog::Record header_;
    hwlog::Record record_;
    std::int64_t latest_us_ = 0;
    bool has_result_ = false;
};

}  // namespace headway
