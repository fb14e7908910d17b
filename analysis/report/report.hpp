#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>

namespace headway::report {

/// All that a page shows.
struct Content {
    /// "mission", "recording", "estimate", "sweep" or "stpa".
    std::string_view kind;
    /// JSON, as `page/facts.d.ts` describes it.
    std::string facts;
    /// Packed by `Table`.
    std::string tables;
    /// A warning, for a log that stops before its result.
    std::optional<std::string> cut_short;
};

/// From a log, or the saved JSON of an estimate, a sweep or an STPA. Throws `InputError` for any other file.
Content read_content(const std::string& path);
/// From such JSON at hand.
Content content_of_result(std::string_view json);

/// One HTML file that needs no other.
std::string page_of(const Content& content);

}  // namespace headway::report
