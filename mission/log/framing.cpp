#include "mission/log/framing.hpp"

#include <zlib.h>

namespace headway::framing {

void append_word(std::string& bytes, std::uint32_t word) {
    for (std::size_t place = 0; place < word_size; ++place) {
        bytes.push_back(static_cast<char>(word >> (8 * place)));
    }
}

std::uint32_t word_at(std::string_view bytes, std::size_t index) {
    std::uint32_t word = 0;
    for (std::size_t place = 0; place < word_size; ++place) {
        word |= std::uint32_t{static_cast<unsigned char>(bytes.at(index * word_size + place))} << (8 * place);
    }
    return word;
}

std::uint32_t checksum(std::string_view bytes) {
    return static_cast<std::uint32_t>(crc32_z(0, reinterpret_cast<const Bytef*>(bytes.data()), bytes.size()));
}

}  // namespace headway::framing
