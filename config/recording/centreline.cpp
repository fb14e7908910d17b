#include "config/recording/centreline.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <nlohmann/json.hpp>

#include "config/recording/geodesy.hpp"
#include "config/recording/text.hpp"
#include "config/text/wording.hpp"

namespace headway::recording {
namespace {

using Json = nlohmann::json;
using Piece = std::vector<Coordinate>;

/// Ends nearer than this are one point, drawn twice.
constexpr Metres same_point = 0.05_m;
/// A gap up to this is closed by a straight line, and reported.
constexpr Metres widest_gap = 25_m;
constexpr Metres longest_line = 20'000'000_m;
constexpr int deepest_nesting = 32;

const Json& member(const Json& object, const char* key) {
    static const Json absent;
    return object.is_object() && object.contains(key) ? object[key] : absent;
}

bool has_no_line(const Json& type) {
    return type == "Point" || type == "MultiPoint" || type == "Polygon" || type == "MultiPolygon";
}

class PieceReader {
public:
    explicit PieceReader(const std::string& file) : file_(file) {}

    void read(const Json& object) {
        const Json& type = member(object, "type");
        if (type == "LineString") {
            add(member(object, "coordinates"));
        } else if (type == "MultiLineString") {
            for (const Json& line : member(object, "coordinates")) {
                add(line);
            }
        } else if (type == "Feature") {
            read(member(object, "geometry"));
        } else if (type == "FeatureCollection" || type == "GeometryCollection") {
            for (const Json& part : member(object, type == "FeatureCollection" ? "features" : "geometries")) {
                read(part);
            }
        } else if (type.is_string() && !has_no_line(type)) {
            refuse(file_, 0,
                   config::quote(type.get<std::string>()) +
                       " is no type of GeoJSON; a centreline is made of LineString or MultiLineString");
        }
    }

    std::vector<Piece> pieces;

private:
    void add(const Json& positions) {
        if (!positions.is_array() || positions.size() < 2) {
            fail("has fewer than two positions");
        }
        Piece piece;
        for (const Json& position : positions) {
            if (!position.is_array() || position.size() < 2 || !position[0].is_number() ||
                !position[1].is_number()) {
                fail("has a position that is not [longitude, latitude] in numbers");
            }
            const Coordinate place{position[1].get<double>(), position[0].get<double>()};
            if (std::fabs(place.latitude) > 90 || std::fabs(place.longitude) > 360) {
                fail(
                    fmt::format("has the position [{}, {}], which is not [longitude, latitude] in degrees; "
                                "convert the file to WGS 84",
                                place.longitude, place.latitude));
            }
            piece.push_back(place);
        }
        pieces.push_back(std::move(piece));
    }

    [[noreturn]] void fail(const std::string& cause) const {
        refuse(file_, 0, fmt::format("LineString {} {}", pieces.size() + 1, cause));
    }

    const std::string& file_;
};

Json parsed(const SourceFile& file) {
    std::string text = plain_text(file);
    // Only names have such letters, and then their code page does not matter.
    std::ranges::replace_if(
        text, [](char letter) { return static_cast<unsigned char>(letter) >= 0x80; }, '?');
    try {
        return Json::parse(text, [&](int depth, Json::parse_event_t, const Json&) {
            if (depth > deepest_nesting) {
                refuse(file.path, 0, "the centreline is nested too deeply to be GeoJSON");
            }
            return true;
        });
    } catch (const Json::parse_error& error) {
        const std::string_view before = std::string_view(text).substr(0, error.byte - 1);
        refuse(file.path, static_cast<int>(std::ranges::count(before, '\n')) + 1,
               "a centreline must be GeoJSON, but here this is no valid JSON");
    } catch (const Json::out_of_range&) {
        refuse(file.path, 0, "the centreline has a number that is too large");
    }
}

/// The way that each piece is drawn follows from the least sum of gaps, since a short piece alone may fit
/// either way. On a tie a piece stays as it is.
void turn_into_order(std::vector<Piece>& pieces) {
    struct Way {
        Metres gaps;
        bool after_turned = false;
    };
    const auto end_of = [](const Piece& piece, bool turned) { return turned ? piece.front() : piece.back(); };
    std::vector<std::array<Way, 2>> ways(pieces.size());
    for (std::size_t place = 1; place < pieces.size(); ++place) {
        for (const bool turned : {false, true}) {
            const auto after = [&](bool last_turned) {
                return Way{ways[place - 1][last_turned ? 1 : 0].gaps +
                               distance_between(end_of(pieces[place - 1], last_turned),
                                                end_of(pieces[place], !turned)),
                           last_turned};
            };
            ways[place][turned ? 1 : 0] =
                std::ranges::min(after(false), after(true), {}, [](const Way& way) { return way.gaps.si; });
        }
    }
    bool turned = ways.back()[1].gaps < ways.back()[0].gaps;
    for (std::size_t place = pieces.size(); place-- > 0;) {
        if (turned) {
            std::ranges::reverse(pieces[place]);
        }
        turned = ways[place][turned ? 1 : 0].after_turned;
    }
}

void report_gaps(const std::vector<Piece>& pieces, Centreline& line) {
    std::size_t gaps = 0;
    Metres widest;
    for (std::size_t place = 1; place < pieces.size(); ++place) {
        const Coordinate end = pieces[place - 1].back();
        const Metres gap = distance_between(end, pieces[place].front());
        if (gap > widest_gap) {
            refuse(line.file, 0,
                   fmt::format("LineString {} ends at [{:.6f}, {:.6f}], {:.0f} m from the next; put them in "
                               "running order, and draw what lies between",
                               place, end.longitude, end.latitude, gap.si));
        }
        gaps += gap > same_point ? 1U : 0U;
        widest = max(widest, gap);
    }
    if (gaps > 0) {
        line.notes.push_back(
            fmt::format("The centreline has {} of up to {:.2f} m between its LineStrings, "
                        "closed by straight lines.",
                        counted(gaps, "gap"), widest.si));
    }
}

}  // namespace

Centreline read_centreline(const SourceFile& file) {
    PieceReader reader(file.path);
    reader.read(parsed(file));
    if (reader.pieces.empty()) {
        refuse(file.path, 0,
               "a centreline must be GeoJSON with a LineString or a MultiLineString; this has none");
    }
    turn_into_order(reader.pieces);
    Centreline line{file.path, {reader.pieces[0][0]}};
    report_gaps(reader.pieces, line);
    Metres length;
    for (const Piece& piece : reader.pieces) {
        for (const Coordinate point : piece) {
            if (const Metres step = distance_between(line.points.back(), point); step > same_point) {
                length += step;
                line.points.push_back(point);
            }
        }
    }
    if (line.points.size() < 2 || length > longest_line) {
        refuse(file.path, 0,
               length > longest_line ? "the centreline is longer than 20,000 km"
                                     : "the centreline has no length");
    }
    return line;
}

}  // namespace headway::recording
