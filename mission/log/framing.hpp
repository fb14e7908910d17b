#pragma once

#include <cstddef>
#include <cstdint>
#include <string>
#include <string_view>

// How records lie in a log file. docs/logs.md describes it for outside readers.
namespace headway::framing {

/// As in PNG, these bytes do not survive a transfer that takes the file for text.
constexpr std::string_view signature{"\x89HWL\r\n\x1a\n"};
constexpr std::uint32_t format = 1;
constexpr std::size_t word_size = 4;

/// A chunk starts with its size, the CRC-32 of its payload, and the CRC-32 of those two. The last tells a
/// damaged size from a file that was cut short.
constexpr std::size_t chunk_head_size = 3 * word_size;
/// Decompressed. Only a header with large files comes near it.
constexpr std::size_t largest_chunk = 256'000'000;
/// Of `Chunk.records`: field 1, length-delimited.
constexpr std::uint32_t record_tag = 0x0a;

/// Little-endian.
void append_word(std::string& bytes, std::uint32_t word);
std::uint32_t word_at(std::string_view bytes, std::size_t index);
std::uint32_t checksum(std::string_view bytes);

}  // namespace headway::framing
