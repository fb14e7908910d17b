#include "mission/export/table.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <nlohmann/json.hpp>
#include <stdexcept>
#include <utility>

#include "config/text/wording.hpp"
#include "sim/core/overloaded.hpp"

namespace headway {
namespace {

std::string json_text(const std::string& text) {
    return nlohmann::json(text).dump(-1, ' ', false, nlohmann::json::error_handler_t::replace);
}

}  // namespace

// A spreadsheet would compute a text that starts like a formula, and an apostrophe keeps it from that.
std::string csv_text(const std::string& text) {
    const std::string_view start = config::trimmed(text).substr(0, 1);
    std::string guarded = (start.find_first_of("=+-@") == 0 ? "'" : "") + config::printable(text);
    if (guarded.find_first_of(",;\"'") == std::string::npos) {
        return guarded;
    }
    std::string quoted = "\"";
    for (const char letter : guarded) {
        quoted.append(letter == '"' ? 2 : 1, letter);
    }
    return quoted + '"';
}

TableWriter::TableWriter(const std::vector<RowKind>& kinds, TableFormat format,
                         std::function<void(std::string_view)> write)
    : kinds_(kinds), format_(format), write_(std::move(write)) {
    if (format != TableFormat::csv) {
        return;
    }
    std::vector<std::string> columns;
    for (const RowKind& kind : kinds) {
        std::ranges::copy_if(kind.columns, std::back_inserter(columns),
                             [&](const std::string& name) { return std::ranges::count(columns, name) == 0; });
    }
    for (const RowKind& kind : kinds) {
        auto& places = places_.emplace_back();
        for (const std::string& name : columns) {
            const auto found = std::ranges::find(kind.columns, name);
            places.push_back(found == kind.columns.end()
                                 ? std::nullopt
                                 : std::optional(static_cast<std::size_t>(found - kind.columns.begin())));
        }
    }
    text_ = fmt::format("time_s,kind,train,{}\n", fmt::join(columns, ","));
}

void TableWriter::append(const Cell& cell) {
    const bool csv = format_ == TableFormat::csv;
    const auto nothing = [&](std::monostate) { text_ += csv ? "" : "null"; };
    // As short as gives the same bits back.
    const auto plain = [&](auto value) { fmt::format_to(std::back_inserter(text_), "{}", value); };
    const auto number = [&](auto value) { std::isfinite(value) ? plain(value) : nothing({}); };
    std::visit(
        Overloaded{nothing, [&](bool value) { plain(value); }, [&](std::uint64_t value) { plain(value); },
                   [&](float value) { number(value); }, [&](double value) { number(value); },
                   [&](Time time) { plain(static_cast<double>(time.microseconds) / 1e6); },
                   [&](const std::string& text) { text_ += csv ? csv_text(text) : json_text(text); }},
        cell);
}

void TableWriter::add(std::size_t kind, Time time, const Cell& train, std::span<const Cell> cells) {
    const RowKind& described = kinds_[kind];
    if (cells.size() != described.columns.size()) {
        throw std::logic_error("a row of the kind " + described.name + " does not fit its columns");
    }
    if (format_ == TableFormat::csv) {
        append(time);
        text_.append(",").append(described.name).append(",");
        append(train);
        for (const std::optional<std::size_t>& place : places_[kind]) {
            text_ += ',';
            if (place) {
                append(cells[*place]);
            }
        }
    } else {
        text_ += R"({"time_s":)";
        append(time);
        text_.append(R"(,"kind":")").append(described.name).append(R"(","train":)");
        append(train);
        for (std::size_t place = 0; place < cells.size(); ++place) {
            text_.append(",\"").append(described.columns[place]).append("\":");
            append(cells[place]);
        }
        text_ += '}';
    }
    text_ += '\n';
    if (text_.size() >= 1U << 16U) {
        flush();
    }
}

void TableWriter::flush() {
    write_(std::exchange(text_, {}));
}

}  // namespace headway
