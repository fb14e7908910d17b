#pragma once

#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

#include "config/text/wording.hpp"

namespace headway::cli {

using config::counted;
using config::printable;

/// One word for a shell, in quotes where it needs them.
std::string shell_word(std::string_view text);

/// Columns as wide as their widest cell. A row of one cell is a heading, and sets no width.
class Table {
public:
    /// One letter for each column: `l` aligns it left, `r` right.
    explicit Table(std::string_view alignments) : alignments_(alignments) {}

    void add(std::vector<std::string> cells);
    [[nodiscard]] std::string text() const;

private:
    std::string alignments_;
    std::vector<std::vector<std::string>> rows_;
};

}  // namespace headway::cli
