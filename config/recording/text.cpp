#include "config/recording/text.hpp"

#include <iconv.h>
#define ZLIB_CONST
#include <zlib.h>

#include <algorithm>
#include <array>
#include <memory>

#include "config/recording/recording.hpp"
#include "config/text/measures.hpp"
#include "config/text/wording.hpp"

namespace headway::recording {
namespace {

constexpr std::string_view gzip_mark = "\x1f\x8b";

std::string decompressed(const SourceFile& file) {
    constexpr int gzip_window = 16 + MAX_WBITS;
    z_stream stream{};
    if (inflateInit2(&stream, gzip_window) != Z_OK) {
        throw std::bad_alloc();
    }
    const std::unique_ptr<z_stream, int (*)(z_stream*)> guard(&stream, inflateEnd);
    const std::string_view packed = file.content;
    stream.next_in = reinterpret_cast<const Bytef*>(packed.data());
    stream.avail_in = static_cast<uInt>(packed.size());
    std::string text;
    std::array<char, 1U << 16U> piece{};
    while (text.size() <= largest_text) {
        stream.next_out = reinterpret_cast<Bytef*>(piece.data());
        stream.avail_out = piece.size();
        const int status = inflate(&stream, Z_NO_FLUSH);
        text.append(piece.data(), piece.size() - stream.avail_out);
        const std::string_view rest = packed.substr(packed.size() - stream.avail_in);
        if (status == Z_STREAM_END && rest.find_first_not_of('\0') == std::string_view::npos) {
            return text;
        }
        // Loggers append one gzip stream to another.
        if (status == Z_STREAM_END) {
            inflateReset(&stream);
        } else if (status != Z_OK) {
            refuse(file.path, 0,
                   std::string("it is gzipped, but ") + (status == Z_BUF_ERROR ? "cut short" : "damaged") +
                       "; zcat may save a part of it");
        }
    }
    refuse(file.path, 0, "decompressed, it is larger than the limit of 200 MB; split it");
}

std::string from_utf16(const std::string& path, std::string bytes) {
    const std::unique_ptr<void, int (*)(iconv_t)> converter(iconv_open("UTF-8", "UTF-16"), iconv_close);
    std::string text(bytes.size() * 2, '\0');
    char* in = bytes.data();
    char* out = text.data();
    std::size_t in_left = bytes.size();
    std::size_t out_left = text.size();
    iconv(converter.get(), &in, &in_left, &out, &out_left);
    if (in_left > 0) {
        refuse(path, 0, "it begins as UTF-16, but is not; save it as UTF-8");
    }
    text.resize(text.size() - out_left);
    return text;
}

void unify_line_ends(std::string& text) {
    std::size_t kept = 0;
    for (std::size_t place = 0; place < text.size(); ++place) {
        if (text[place] != '\r') {
            text[kept++] = text[place];
        } else if (text[place + 1] != '\n' && text[place + 1] != '\r') {
            text[kept++] = '\n';
        }
    }
    text.resize(kept);
}

}  // namespace

void refuse(const std::string& file, int line, const std::string& cause) {
    throw InputError(file, line, cause);
}

std::string plain_text(const SourceFile& file) {
    std::string text = file.content.starts_with(gzip_mark) ? decompressed(file) : file.content;
    if (text.starts_with("\xff\xfe") || text.starts_with("\xfe\xff")) {
        text = from_utf16(file.path, std::move(text));
    }
    while (text.starts_with("\xef\xbb\xbf")) {
        text.erase(0, 3);
    }
    unify_line_ends(text);
    return text;
}

std::string_view take_line(std::string_view& text) {
    const std::string_view line = text.substr(0, text.find('\n'));
    text.remove_prefix(std::min(line.size() + 1, text.size()));
    return line;
}

std::optional<double> whole_text_number(std::string_view text) {
    const std::optional<double> number = config::take_number(text);
    return text.empty() ? number : std::nullopt;
}

std::string wrapped(std::string_view text, std::string_view lead, std::string_view indent) {
    constexpr std::size_t width = 104;
    std::string lines;
    for (; !text.empty(); lead = indent) {
        const std::string_view line = text.substr(0, text.size() > width ? text.rfind(' ', width) : width);
        lines.append(lead).append(line).append("\n");
        text.remove_prefix(std::min(line.size() + 1, text.size()));
    }
    return lines;
}

}  // namespace headway::recording
