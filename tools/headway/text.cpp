#include "tools/headway/text.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <utility>

namespace headway::cli {
namespace {

std::size_t width_of(std::string_view utf8) {
    const auto starts_a_character = [](char byte) {
        return (static_cast<unsigned char>(byte) & 0xc0U) != 0x80U;
    };
    return static_cast<std::size_t>(std::count_if(utf8.begin(), utf8.end(), starts_a_character));
}

std::string replaced(std::string_view text, char letter, std::string_view with) {
    std::string result;
    for (const char& each : text) {
        result += each == letter ? with : std::string_view(&each, 1);
    }
    return result;
}

}  // namespace

std::string shell_word(std::string_view text) {
    constexpr std::string_view plain =
        "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789_-+=.,:/@%";
    if (!text.empty() && text.find_first_not_of(plain) == std::string_view::npos) {
        return std::string(text);
    }
    if (printable(text) == text) {
        return "'" + replaced(text, '\'', R"('\'')") + "'";
    }
    return "$'" + printable(replaced(replaced(text, '\\', R"(\\)"), '\'', R"(\')")) + "'";
}

void Table::add(std::vector<std::string> cells) {
    for (std::string& cell : cells) {
        cell = printable(cell);
    }
    rows_.push_back(std::move(cells));
}

std::string Table::text() const {
    std::vector<std::size_t> widths(alignments_.size());
    for (const auto& row : rows_) {
        for (std::size_t column = 0; row.size() > 1 && column < row.size(); ++column) {
            widths.at(column) = std::max(widths.at(column), width_of(row[column]));
        }
    }
    std::string lines;
    for (const auto& row : rows_) {
        std::string line;
        for (std::size_t column = 0; column < row.size(); ++column) {
            const std::string& cell = row[column];
            const std::string padding(widths[column] - std::min(widths[column], width_of(cell)), ' ');
            line += alignments_[column] == 'r' ? padding + cell : cell + padding;
            line += "  ";
        }
        line.erase(line.find_last_not_of(' ') + 1);
        lines += line + '\n';
    }
    return lines;
}

}  // namespace headway::cli
