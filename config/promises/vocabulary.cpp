#include "config/promises/vocabulary.hpp"

#include <algorithm>

#include "sim/core/human_error.hpp"
#include "sim/world/monitors/signal_names.hpp"
#include "trackside/orders.hpp"

namespace headway::config {
namespace {

std::uint32_t place_among(const Names& names, std::string_view name, std::size_t offset, const char* what) {
    const auto found = std::ranges::find(names, name);
    if (found == names.end()) {
        throw BodyError(offset,
                        std::string("unknown ") + what + " " + quote(name) + "; " + advice(name, names));
    }
    return static_cast<std::uint32_t>(found - names.begin());
}

template <class Enum>
std::uint32_t enumerator(Enum first, Enum last, std::string_view name, std::size_t offset, const char* what) {
    Names names;
    for (auto next = static_cast<std::size_t>(first); next <= static_cast<std::size_t>(last); ++next) {
        names.emplace_back(name_of(static_cast<Enum>(next)));
    }
    return static_cast<std::uint32_t>(first) + place_among(names, name, offset, what);
}

std::uint32_t take_argument_of(const ObservableInfo& signal, BodyScanner& scanner,
                               const Vocabulary& vocabulary) {
    if (!scanner.take("(")) {
        throw BodyError(scanner.offset(), quote(signal.name) + " needs a name in brackets after it");
    }
    const std::size_t offset = scanner.offset();
    const std::string_view name = scanner.take_argument();
    if (signal.what == Observable::failed) {
        return vocabulary.faults ? place_among(*vocabulary.faults, name, offset, "fault") : 0;
    }
    if (signal.what == Observable::ordered) {
        return enumerator(Order::Kind::stop, Order::Kind::remove, name, offset, "order");
    }
    return enumerator(Act::acknowledge, signal.what == Observable::did ? Act::written_order : Act::close_desk,
                      name, offset, "action");
}

/// What is likely meant for something other than a signal.
void refuse_other_word(std::string_view name, std::size_t offset) {
    if (name == "never" || name == "eventually") {
        throw BodyError(offset,
                        "there is no " + quote(name) + "; write " +
                            (name == "never" ? "'always not'" : "a deadline, as in 'arrived within 10 min'"));
    }
    if (name.size() == 2) {
        throw BodyError(offset, "unknown signal or mode " + quote(name) +
                                    "; the modes are FS, OS, SR, SH, SL, SB, TR, PT and IS");
    }
    if (const auto keyword = likely_meant(name, {"always", "previous", "known", "ever"})) {
        throw BodyError(offset, "unknown signal " + quote(name) + "; did you mean " + quote(*keyword) + "?");
    }
}

TypedProbe named_signal(std::string_view name, std::size_t offset, BodyScanner& scanner,
                        const Vocabulary& vocabulary) {
    Names names;
    for (const SignalInfo& signal : all_signals) {
        names.emplace_back(signal.name);
    }
    for (const ObservableInfo& signal : named_observables) {
        names.emplace_back(signal.name);
    }
    if (std::ranges::count(names, name) == 0) {
        refuse_other_word(name, offset);
    }
    const std::uint32_t place = place_among(names, name, offset, "signal");
    if (place < all_signals.size()) {
        constexpr std::array types{value_type::length, value_type::time, value_type::speed,
                                   value_type::acceleration};
        return {{Observable::of_hazards, place},
                types.at(static_cast<std::size_t>(all_signals.at(place).measure))};
    }
    const ObservableInfo& signal = named_observables.at(place - all_signals.size());
    using enum Observable;
    const bool has_argument =
        signal.what == failed || signal.what == doing || signal.what == did || signal.what == ordered;
    return {{signal.what, has_argument ? take_argument_of(signal, scanner, vocabulary) : 0}, signal.type};
}

}  // namespace

TypedProbe take_signal(BodyScanner& scanner, const Vocabulary& vocabulary) {
    std::optional<TrainId> train;
    while (true) {
        const std::size_t offset = scanner.offset();
        const std::string_view name = scanner.word();
        if (name.empty() || is_keyword(name)) {
            throw BodyError(offset, "a signal or a number is missing before " + scanner.next_in_words());
        }
        scanner.take(name);
        if (!train && scanner.take(".")) {
            train = TrainId{vocabulary.trains ? place_among(*vocabulary.trains, name, offset, "train") : 0};
            continue;
        }
        TypedProbe signal = named_signal(name, offset, scanner, vocabulary);
        const Observable what = signal.probe.what;
        if (train && is_of_section(what)) {
            throw BodyError(offset, quote(name) + " is a signal of a section; remove the train's name");
        }
        if (train && (what == Observable::did || what == Observable::ordered)) {
            throw BodyError(offset, quote(name) +
                                        " counts from a train's own last look; remove the train's name, "
                                        "and list it under 'trains'");
        }
        signal.probe.train = train;
        return signal;
    }
}

std::optional<std::pair<double, ValueType>> take_named_value(BodyScanner& scanner) {
    // A train may be named as a mode is.
    BodyScanner ahead = scanner;
    if (scanner.word().empty() || (ahead.take(ahead.word()) && ahead.take("."))) {
        return std::nullopt;
    }
    for (int number = 0; number <= static_cast<int>(Mode::isolation); ++number) {
        if (const std::string_view label = label_of(static_cast<Mode>(number));
            !label.empty() && scanner.take(label)) {
            return std::pair(static_cast<double>(number), value_type::mode);
        }
    }
    const bool is_true = scanner.take("true");
    return is_true || scanner.take("false") ? std::optional(std::pair(is_true ? 1.0 : 0.0, value_type::truth))
                                            : std::nullopt;
}

}  // namespace headway::config
