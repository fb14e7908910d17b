#include <fmt/core.h>

#include <algorithm>
#include <charconv>
#include <cmath>

#include "config/recording/draft.hpp"
#include "config/recording/text.hpp"
#include "config/recording/times.hpp"
#include "config/text/wording.hpp"

namespace headway::recording {
namespace {

using config::quote;
using Fields = std::vector<std::string_view>;

constexpr std::size_t address_size = 5;

/// Whether a sentence with a talker's address, such as "$GNRMC,", starts here.
bool starts_sentence(std::string_view text) {
    const auto is_capital = [](char letter) { return letter >= 'A' && letter <= 'Z'; };
    return text.size() > address_size + 1 && text[0] == '$' && text[address_size + 1] == ',' &&
           std::ranges::all_of(text.substr(1, address_size), is_capital);
}

/// From the `$` on. Without its checksum, a sentence may have been cut anywhere.
Fields checked_fields(std::string_view sentence) {
    const std::size_t star = sentence.find('*');
    const std::string_view digits = star == std::string_view::npos ? "" : sentence.substr(star + 1, 2);
    unsigned stated = 0;
    if (digits.size() < 2 || std::from_chars(digits.begin(), digits.end(), stated, 16).ptr != digits.end()) {
        throw BadRow("the sentence is cut short, or has no checksum");
    }
    std::string_view body = sentence.substr(1, star - 1);
    unsigned sum = 0;
    for (const char letter : body) {
        sum ^= static_cast<unsigned char>(letter);
    }
    if (sum != stated) {
        throw BadRow(fmt::format("the checksum is {:02X}, but the sentence gives {:02X}", stated, sum));
    }
    Fields fields;
    for (std::size_t comma = 0; comma != std::string_view::npos; body.remove_prefix(comma + 1)) {
        comma = body.find(',');
        fields.push_back(body.substr(0, comma));
    }
    // Older versions of the standard end earlier.
    fields.resize(std::max<std::size_t>(fields.size(), 14));
    return fields;
}

bool starts_with_six_digits(std::string_view text) {
    return text.size() >= 6 && std::ranges::all_of(text.substr(0, 6), is_digit);
}

Time time_of_day(std::string_view field) {
    if (!starts_with_six_digits(field)) {
        throw BadRow(quote(field) + " is not a time of the form hhmmss");
    }
    return parse_stamp(fmt::format("{}:{}:{}", field.substr(0, 2), field.substr(2, 2), field.substr(4)))
        .of_day;
}

/// As ISO 8601 writes it.
std::string date_text(std::string_view field) {
    if (field.size() != 6 || !starts_with_six_digits(field)) {
        throw BadRow(quote(field) + " is not a date of the form ddmmyy");
    }
    return fmt::format("{}{}-{}-{}", field[4] < '8' ? 20 : 19, field.substr(4), field.substr(2, 2),
                       field.substr(0, 2));
}

/// `sides` has the letter of the positive side first.
double degrees_of(std::string_view field, std::string_view side, std::string_view sides, double most) {
    const double number = whole_text_number(field).value_or(-1);
    const double whole = std::floor(number / 100);
    const double minutes = number - 100 * whole;
    const double degrees = whole + minutes / 60;
    if (number < 0 || minutes >= 60 || degrees > most || side.size() != 1 ||
        sides.find(side) == std::string_view::npos) {
        throw BadRow(quote(fmt::format("{},{}", field, side)) +
                     " is not degrees and minutes with a hemisphere");
    }
    return side[0] == sides[0] ? degrees : -degrees;
}

/// The modes for no fix, dead reckoning, manual input and simulation.
bool is_void_mode(std::string_view mode) {
    return mode == "N" || mode == "E" || mode == "M" || mode == "S";
}

/// What one sentence says.
struct Report {
    std::string_view time;
    std::string_view date;
    std::optional<Coordinate> fix;
    std::string_view knots;
    bool is_void = false;
};

Report report_of(std::string_view type, const Fields& fields) {
    Report report;
    std::size_t latitude = 0;
    if (type == "RMC") {
        report = {fields[1], fields[9], {}, fields[7], fields[2] != "A" || is_void_mode(fields[12])};
        latitude = 3;
    } else if (type == "GGA") {
        report = {.time = fields[1], .is_void = fields[6].size() != 1 || fields[6] < "1" || fields[6] > "5"};
        report.is_void = report.is_void && fields[6] != "9";
        latitude = 2;
    } else if (type == "GLL") {
        report = {.time = fields[5], .is_void = fields[6] != "A" || is_void_mode(fields[7])};
        latitude = 1;
    } else if (fields[6] == "N" && !is_void_mode(fields[9])) {
        report.knots = fields[5];
    }
    if (latitude > 0 && !report.is_void) {
        report.fix = {degrees_of(fields[latitude], fields[latitude + 1], "NS", 90),
                      degrees_of(fields[latitude + 2], fields[latitude + 3], "EW", 180)};
    }
    return report;
}

/// Merges the sentences of one instant into a row.
class Epochs {
public:
    explicit Epochs(Draft& draft) : draft_(draft) {}

    void add(std::string_view type, const Report& report, int line) {
        const std::optional<double> knots = whole_text_number(report.knots);
        if (type == "VTG") {
            // It has no time, and belongs to the sentences before it.
            if (!epochs_.empty() && !interrupted_ && !epochs_.back().row.speed && knots) {
                epochs_.back().row.speed = Speed{*knots};
            }
            return;
        }
        if (report.time.empty()) {
            interrupt();
            return;
        }
        const Time of_day = time_of_day(report.time);
        std::optional<Time> instant;
        std::string text = fmt::format("{}:{}:{}Z", report.time.substr(0, 2), report.time.substr(2, 2),
                                       report.time.substr(4));
        // A receiver that has no fix may not know the date either.
        if (!report.date.empty() && !report.is_void) {
            text = date_text(report.date) + "T" + text;
            const Stamp stamp = parse_stamp(text);
            instant = instant_of(stamp.date.value_or(Stamp::Date{}), stamp, DateOrder::month_first);
        }
        if (epochs_.empty() || epochs_.back().of_day != of_day) {
            epochs_.push_back({.of_day = of_day, .text = text, .row = {.line = line}});
        }
        Epoch& epoch = epochs_.back();
        interrupted_ = false;
        epoch.is_void = epoch.is_void || report.is_void;
        epoch.row.fix = epoch.row.fix ? epoch.row.fix : report.fix;
        epoch.row.speed = knots ? Speed{*knots} : epoch.row.speed;
        if (instant) {
            epoch.instant = instant;
            epoch.text = text;
        }
    }

    /// A sentence with a time was lost, so the next without one may be of another instant.
    void interrupt() { interrupted_ = true; }

    void finish() {
        const auto dated =
            std::ranges::find_if(epochs_, [](const Epoch& one) { return one.instant.has_value(); });
        Time last = dated == epochs_.end() ? Time{} : dated->instant.value_or(Time{});
        bool has_had_fix = false;
        for (Epoch& epoch : epochs_) {
            has_had_fix = has_had_fix || !epoch.is_void;
            // Before its first fix, a receiver's clock shows anything.
            if (!has_had_fix) {
                continue;
            }
            const Time time = epoch.instant.value_or(nearest_with(epoch.of_day, last));
            last = epoch.is_void ? last : time;
            draft_.add(epoch.is_void ? Row{.time = time, .line = epoch.row.line}
                                     : Row{time, epoch.row.fix, epoch.row.speed, {}, epoch.row.line},
                       epoch.text);
        }
    }

private:
    struct Epoch {
        Time of_day;
        std::optional<Time> instant;
        std::string text;
        Row row;
        bool is_void = false;
    };

    Draft& draft_;
    std::vector<Epoch> epochs_;
    bool interrupted_ = false;
};

void read_line(std::string_view line, int number, Epochs& epochs, Draft& draft) {
    const std::string_view content = config::trimmed(line);
    if (content.empty() || content[0] == '#' || content[0] == '!') {
        return;
    }
    if (line.find('$') == std::string_view::npos) {
        draft.add_bad(number, "the line holds no sentence");
        epochs.interrupt();
    }
    // A line that was cut runs into the next, and loggers put their own time before a sentence.
    for (std::size_t start = line.find('$'); start != std::string_view::npos;) {
        const std::size_t end = line.find('$', start + 1);
        const std::string_view sentence = line.substr(start, end - start);
        start = end;
        try {
            const Fields fields = checked_fields(sentence);
            const std::string_view type =
                starts_sentence(sentence) && sentence[1] != 'P' ? fields[0].substr(2) : "";
            if (type == "RMC" || type == "GGA" || type == "GLL" || type == "VTG") {
                epochs.add(type, report_of(type, fields), number);
            }
        } catch (const BadRow& bad) {
            draft.add_bad(number, bad.what());
            epochs.interrupt();
        }
    }
}

}  // namespace

bool looks_like_nmea(std::string_view text) {
    const std::string_view start = text.substr(0, 1U << 16U);
    int sentences = 0;
    for (std::size_t place = start.find('$'); place != std::string_view::npos;
         place = start.find('$', place + 1)) {
        sentences += starts_sentence(start.substr(place)) ? 1 : 0;
    }
    return sentences >= 2 || starts_sentence(start);
}

void read_nmea(std::string_view text, Draft& draft) {
    Epochs epochs(draft);
    for (int number = 1; !text.empty(); ++number) {
        read_line(take_line(text), number, epochs, draft);
    }
    epochs.finish();
    draft.speed_unit = *std::ranges::find(speed_units(), "kn", &Unit::name);
}

}  // namespace headway::recording
