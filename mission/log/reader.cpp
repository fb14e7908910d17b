#include "mission/log/reader.hpp"

#include <fmt/core.h>
#include <google/protobuf/io/coded_stream.h>
#include <zstd.h>

#include <algorithm>
#include <filesystem>
#include <utility>

#include "config/problem.hpp"
#include "config/text/files.hpp"
#include "config/text/wording.hpp"
#include "mission/log/framing.hpp"
#include "mission/log/validity.hpp"

namespace headway {
namespace {

/// What a file that does not begin with the signature may be.
std::string other_kind(std::string_view start) {
    const std::string how = "; `headway run SCENARIO --log FILE` writes one";
    if (start.empty()) {
        return "it is empty, and not a Headway log" + how;
    }
    if (start.substr(1).starts_with(framing::signature.substr(1, 3))) {
        return "it is a Headway log that was damaged in a transfer as text; copy it again as a binary file";
    }
    if (start.starts_with("\x1f\x8b")) {
        return "it is a gzip file, not a Headway log; if it holds one, unpack it first";
    }
    const auto is_control = [](char letter) { return letter >= 0 && letter < '\t'; };
    if (std::ranges::any_of(start, is_control)) {
        return "it is not a Headway log" + how;
    }
    return fmt::format("it is {}, not a Headway log{}", start.starts_with('{') ? "JSON" : "text", how);
}

}  // namespace

bool is_log(const std::string& path) {
    std::error_code ignored;
    if (!std::filesystem::is_regular_file(path, ignored)) {
        return false;
    }
    // Half of the signature, so that a log which is damaged or cut there is still named as a log.
    std::string start(4, '\0');
    std::ifstream(path, std::ios::binary).read(start.data(), std::ssize(start));
    return framing::signature.starts_with(start);
}

LogReader::LogReader(std::string path) : path_(std::move(path)) {
    try {
        file_ = config::open_file(path_);
    } catch (const config::FileError& failure) {
        refuse(std::string("cannot read it: ") + failure.what());
    }
    read_preamble();
    if (!read_record(header_)) {
        refuse("the log is cut short within its header, so nothing of it can be read");
    }
    if (!header_.has_header() || !is_valid(header())) {
        refuse_chunk("it holds no valid header");
    }
}

void LogReader::refuse(const std::string& cause) const {
    throw InputError(path_, 0, cause);
}

void LogReader::refuse_chunk(const std::string& cause) const {
    const std::string salvage =
        chunk_ > 1
            ? fmt::format(". The log is sound up to {:.1f} s: its first {} bytes open as a log cut short",
                          static_cast<double>(latest_us_) / 1e6, chunk_offset_)
            : "";
    refuse(fmt::format("chunk {}, at byte {}, is damaged: {}{}", chunk_, chunk_offset_, cause, salvage));
}

std::size_t LogReader::read_bytes(std::string& bytes, std::size_t count) {
    bytes.resize(count);
    file_.read(bytes.data(), std::ssize(bytes));
    if (file_.bad()) {
        refuse("reading it failed part of the way");
    }
    bytes.resize(static_cast<std::size_t>(file_.gcount()));
    offset_ += bytes.size();
    return bytes.size();
}

void LogReader::read_preamble() {
    std::string start;
    const std::size_t size = framing::signature.size() + framing::word_size;
    read_bytes(start, size);
    if (start.empty() || !framing::signature.starts_with(start.substr(0, framing::signature.size()))) {
        refuse(other_kind(start));
    }
    if (start.size() < size) {
        return;
    }
    const std::uint32_t format = framing::word_at(start.substr(framing::signature.size()), 0);
    if (format == 0) {
        refuse("its format version is damaged");
    }
    if (format > framing::format) {
        refuse(fmt::format("this log has format {}, and needs a newer Headway; this one reads format {}",
                           format, framing::format));
    }
}

bool LogReader::read_chunk() {
    ++chunk_;
    chunk_offset_ = offset_;
    std::string head;
    if (read_bytes(head, framing::chunk_head_size) < framing::chunk_head_size) {
        return false;
    }
    const std::size_t size = framing::word_at(head, 0);
    if (framing::checksum(head.substr(0, 2 * framing::word_size)) != framing::word_at(head, 2) ||
        size > ZSTD_compressBound(framing::largest_chunk)) {
        refuse_chunk("the checksum of its head is wrong");
    }
    if (read_bytes(packed_, size) < size) {
        return false;
    }
    if (framing::checksum(packed_) != framing::word_at(head, 1)) {
        refuse_chunk("its checksum is wrong");
    }
    // The codes for an unknown size and for an error are above any size.
    const auto unpacked = ZSTD_getFrameContentSize(packed_.data(), packed_.size());
    if (unpacked > framing::largest_chunk) {
        refuse_chunk("it is no Zstandard frame that states a size of up to 256 MB");
    }
    records_.resize(unpacked);
    taken_ = 0;
    if (ZSTD_decompress(records_.data(), records_.size(), packed_.data(), packed_.size()) != unpacked) {
        refuse_chunk("it does not decompress");
    }
    return true;
}

bool LogReader::read_record(hwlog::Record& record) {
    while (taken_ == records_.size()) {
        if (!read_chunk()) {
            return false;
        }
    }
    const auto* start = reinterpret_cast<const std::uint8_t*>(records_.data() + taken_);
    const int left = static_cast<int>(records_.size() - taken_);
    google::protobuf::io::CodedInputStream stream(start, left);
    int size = 0;
    if (stream.ReadTag() != framing::record_tag || !stream.ReadVarintSizeAsInt(&size) ||
        size > left - stream.CurrentPosition() ||
        !record.ParsePartialFromArray(start + stream.CurrentPosition(), size)) {
        refuse_chunk("it holds something that is no record");
    }
    taken_ += static_cast<std::size_t>(stream.CurrentPosition() + size);
    return true;
}

const hwlog::Record* LogReader::next() {
    if (has_result_) {
        if (taken_ < records_.size() || file_.peek() != std::ifstream::traits_type::eof()) {
            refuse(fmt::format("something follows the log's result; the log itself is the first {} bytes",
                               offset_));
        }
        return nullptr;
    }
    // A kind that a later version has added is skipped.
    do {
        if (!read_record(record_)) {
            return nullptr;
        }
    } while (record_.kind_case() == hwlog::Record::KIND_NOT_SET);
    if (!is_valid(record_, header())) {
        refuse_chunk("a record does not fit the header");
    }
    latest_us_ = std::max(latest_us_, record_.time_us());
    has_result_ = record_.has_result() || record_.has_field_result();
    return &record_;
}

std::optional<std::string> LogReader::cut_short() const {
    if (has_result_) {
        return std::nullopt;
    }
    return fmt::format(
        "{} is cut short: its last whole chunk ends at {:.1f} s, and what happened later is not in it",
        config::printable(path_), static_cast<double>(latest_us_) / 1e6);
}

}  // namespace headway
