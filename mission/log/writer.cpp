#include "mission/log/writer.hpp"

#include <google/protobuf/io/coded_stream.h>
#include <zstd.h>

#include <stdexcept>

#include "mission/log/framing.hpp"
#include "mission/log/log.pb.h"

namespace headway {
namespace {

/// A kill loses at most this much: about a minute of one train.
constexpr std::size_t chunk_size = 1U << 16U;
/// One of the fast ones: most bytes are the noise in doubles, which no effort shrinks.
constexpr int compression_level = -1;

const std::string& fit_for_a_log(const std::string& path) {
    refuse_other_kind(path, {"a log", framing::signature, {".hwlog"}});
    return path;
}

}  // namespace

struct LogWriter::Compressor {
    std::unique_ptr<ZSTD_CCtx, decltype(&ZSTD_freeCCtx)> context{ZSTD_createCCtx(), ZSTD_freeCCtx};
};

LogWriter::LogWriter(const std::string& path)
    : file_(fit_for_a_log(path), OutputFile::Unfinished::kept), compressor_(std::make_unique<Compressor>()) {
    std::string preamble(framing::signature);
    framing::append_word(preamble, framing::format);
    file_.write(preamble);
}

LogWriter::~LogWriter() = default;

void LogWriter::add(const hwlog::Record& record) {
    using Stream = google::protobuf::io::CodedOutputStream;
    const std::size_t size = record.ByteSizeLong();
    const std::size_t start = records_.size();
    const std::size_t end = start + 1 + Stream::VarintSize64(size) + size;
    if (end > framing::largest_chunk) {
        throw std::runtime_error("a log cannot hold more than 256 MB of input files");
    }
    records_.resize(end);
    auto* bytes = reinterpret_cast<std::uint8_t*>(records_.data() + start);
    record.SerializeWithCachedSizesToArray(
        Stream::WriteVarint64ToArray(size, Stream::WriteTagToArray(framing::record_tag, bytes)));
    if (end >= chunk_size || record.has_header()) {
        write_chunk();
    }
}

void LogWriter::write_chunk() {
    constexpr std::size_t head_size = framing::chunk_head_size;
    packed_.resize(head_size + ZSTD_compressBound(records_.size()));
    const std::size_t size =
        ZSTD_compressCCtx(compressor_->context.get(), packed_.data() + head_size, packed_.size() - head_size,
                          records_.data(), records_.size(), compression_level);
    if (ZSTD_isError(size) != 0) {
        throw std::runtime_error(std::string("cannot compress the log: ") + ZSTD_getErrorName(size));
    }
    std::string head;
    framing::append_word(head, static_cast<std::uint32_t>(size));
    framing::append_word(head, framing::checksum(std::string_view(packed_).substr(head_size, size)));
    framing::append_word(head, framing::checksum(head));
    packed_.replace(0, head_size, head);
    file_.write(std::string_view(packed_).substr(0, head_size + size));
    records_.clear();
}

void LogWriter::finish() {
    if (!records_.empty()) {
        write_chunk();
    }
    file_.finish();
}

}  // namespace headway
