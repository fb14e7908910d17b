#include <fmt/core.h>

#include <algorithm>
#include <pugixml.hpp>

#include "config/recording/csv_cells.hpp"
#include "config/recording/draft.hpp"
#include "config/recording/text.hpp"
#include "config/recording/times.hpp"
#include "config/text/wording.hpp"

namespace headway::recording {
namespace {

using config::quote;

/// Without the prefix of its namespace.
std::string_view local_name(pugi::xml_node node) {
    const std::string_view name = node.name();
    return name.substr(name.find(':') + 1);
}

std::vector<pugi::xml_node> children_named(pugi::xml_node parent, std::string_view name) {
    std::vector<pugi::xml_node> children;
    std::ranges::copy_if(parent.children(), std::back_inserter(children),
                         [&](pugi::xml_node child) { return local_name(child) == name; });
    return children;
}

std::string_view text_in(pugi::xml_node node) {
    return config::trimmed(node.text().get());
}

std::string_view child_text(pugi::xml_node parent, std::string_view name) {
    return text_in(parent.find_child([&](pugi::xml_node child) { return local_name(child) == name; }));
}

/// For offsets that never fall.
class LineCounter {
public:
    explicit LineCounter(std::string_view text) : text_(text) {}

    int at(std::ptrdiff_t offset) {
        const auto end = static_cast<std::size_t>(std::clamp(offset, std::ptrdiff_t{0}, std::ssize(text_)));
        for (; counted_ < end; ++counted_) {
            line_ += text_[counted_] == '\n' ? 1 : 0;
        }
        return line_;
    }

private:
    std::string_view text_;
    std::size_t counted_ = 0;
    int line_ = 1;
};

void read_point(pugi::xml_node point, int line, Draft& draft) {
    const std::string_view time = child_text(point, "time");
    if (time.empty()) {
        throw BadRow("the point has no <time>");
    }
    const Stamp stamp = parse_stamp(time);
    if (!stamp.date || !stamp.date->order) {
        throw BadRow("the time " + quote(time) + " has no date of the form 2024-02-01");
    }
    Row row{.time = instant_of(*stamp.date, stamp, DateOrder::month_first), .line = line};
    if (child_text(point, "fix") != "none") {
        row.fix = {degrees_in(config::trimmed(point.attribute("lat").value()), Axis::latitude),
                   degrees_in(config::trimmed(point.attribute("lon").value()), Axis::longitude)};
    }
    // GPX 1.0 has it in the point, and 1.1 among the extensions.
    const std::string_view speed =
        text_in(point.find_node([](pugi::xml_node node) { return local_name(node) == "speed"; }));
    if (!is_missing(speed)) {
        row.speed = Speed{number_in(speed, '.', "speed")};
    }
    draft.add(row, time);
}

pugi::xml_node chosen_track(pugi::xml_node root, const std::string& file, const Options& options) {
    const std::vector<pugi::xml_node> tracks = children_named(root, "trk");
    if (tracks.empty()) {
        refuse(file, 0, "the GPX has no <trk>; routes and waypoints are no recording");
    }
    if (options.where.empty() && tracks.size() == 1) {
        return tracks[0];
    }
    const bool by_track = options.where.size() == 1 && options.where[0].column == "track";
    config::Names names;
    for (std::size_t place = 0; place < tracks.size(); ++place) {
        const std::string_view name = child_text(tracks[place], "name");
        if (by_track && (options.where[0].value == std::to_string(place) || options.where[0].value == name)) {
            return tracks[place];
        }
        if (place < 12) {
            names.push_back(fmt::format("{} {}", place, quote(name)));
        }
    }
    refuse(file, 0,
           fmt::format("it holds {}: {}; choose one by its number or name, as with {}",
                       counted(tracks.size(), "track"), config::listed(names, ", "),
                       options.name("where", "track=0")));
}

}  // namespace

void read_gpx(std::string_view text, const Options& options, Draft& draft) {
    const std::string& file = draft.recording.file;
    LineCounter lines(text);
    pugi::xml_document document;
    const pugi::xml_parse_result parsed =
        document.load_buffer(text.data(), text.size(), pugi::parse_default, pugi::encoding_utf8);
    const pugi::xml_node root = document.document_element();
    if (!root.empty() && local_name(root) != "gpx") {
        refuse(file, 0,
               "this is no recording in CSV, NMEA or GPX: it is XML or HTML with the root " +
                   quote(root.name()));
    }
    if (!parsed) {
        refuse(file, lines.at(parsed.offset),
               "the XML is damaged or cut short: " + lower_case(parsed.description()));
    }
    for (const pugi::xml_node segment : children_named(chosen_track(root, file, options), "trkseg")) {
        for (const pugi::xml_node point : children_named(segment, "trkpt")) {
            const int line = lines.at(point.offset_debug());
            try {
                read_point(point, line, draft);
            } catch (const BadRow& bad) {
                draft.add_bad(line, bad.what());
            }
        }
    }
    draft.speed_unit = options.speed_unit.value_or(speed_units().front());
}

}  // namespace headway::recording
