#pragma once

#include <initializer_list>
#include <optional>
#include <string>
#include <type_traits>
#include <utility>
#include <vector>

#include "config/text/measures.hpp"
#include "config/text/reading.hpp"
#include "sim/core/time.hpp"

namespace headway::config {

template <class Value>
inline constexpr Measure measure_of = Measure::share;
// clang-format off
template <> inline constexpr Measure measure_of<Metres> = Measure::length;
template <> inline constexpr Measure measure_of<Seconds> = Measure::time;
template <> inline constexpr Measure measure_of<Time> = Measure::time;
template <> inline constexpr Measure measure_of<Speed> = Measure::speed;
template <> inline constexpr Measure measure_of<Acceleration> = Measure::acceleration;
template <> inline constexpr Measure measure_of<Mass> = Measure::mass;
template <> inline constexpr Measure measure_of<Force> = Measure::force;
template <> inline constexpr Measure measure_of<Rate> = Measure::rate;
template <> inline constexpr Measure measure_of<Quantity<-1, 0>> = Measure::per_length;
template <> inline constexpr Measure measure_of<Quantity<0, -1, 1>> = Measure::force_per_speed;
template <> inline constexpr Measure measure_of<Quantity<-1, 0, 1>> = Measure::force_per_speed_squared;
// clang-format on

template <int L, int T, int M>
std::string text_of(Quantity<L, T, M> value) {
    return measure_text(value.si, measure_of<Quantity<L, T, M>>);
}

/// A value of the scenario about to be read, or the lack of one. A reader reports what is wrong with the
/// value and gives nothing; for a value that is not there, it just gives nothing.
class Field {
public:
    Field(Reading& reading, const Node* node, std::string path)
        : reading_(&reading), node_(node), path_(std::move(path)) {}

    explicit operator bool() const { return node_ != nullptr; }
    [[nodiscard]] const Node& node() const { return *node_; }
    [[nodiscard]] Reading& reading() const { return *reading_; }
    [[nodiscard]] const std::string& path() const { return path_; }
    [[nodiscard]] bool is_scalar() const { return node_ != nullptr && node_->is_scalar(); }
    [[nodiscard]] bool is_list() const { return node_ != nullptr && node_->is_list(); }
    [[nodiscard]] bool is_map() const { return node_ != nullptr && node_->is_map(); }
    [[nodiscard]] bool is(std::string_view word) const { return is_scalar() && node_->text == word; }

    /// Another node under the same path, such as this one merged over its preset.
    [[nodiscard]] Field with(const Node& other) const;
    /// For a map whose preset or file is faulty: the keys that it lacks, at any depth, may be in there.
    [[nodiscard]] Field without_its_base() const;
    [[nodiscard]] bool lacks_its_base() const { return lacks_its_base_; }
    [[nodiscard]] Field below(const Node* child, const std::string& step) const;
    /// This one if it is there, else `other`: for a fault in a value that may be a default.
    [[nodiscard]] const Field& or_else(const Field& other) const { return node_ != nullptr ? *this : other; }

    void refuse(const std::string& cause) const;
    /// For a source of chance that has no finite set of choices. `instead` completes "write ...".
    void refuse_to_explore(const std::string& what, const std::string& instead) const;
    /// Whether the value is there and of this kind. `what` completes "write ...".
    [[nodiscard]] bool expect(Node::Kind kind, const std::string& what) const;

    [[nodiscard]] std::optional<std::string> text(const std::string& what = "a name") const;
    /// A text that is fit to be printed.
    [[nodiscard]] std::optional<std::string> name() const;
    [[nodiscard]] std::optional<double> number(Measure measure, Range range = {}) const;
    [[nodiscard]] std::optional<std::size_t> whole_number(Range range = {}) const;
    /// The place of the value among `names`. `other` names what else the key takes, such as "a speed".
    [[nodiscard]] std::optional<std::size_t> one_of(const Names& names, const std::string& what,
                                                    const std::string& other = "") const;
    /// Whether the value is a word, for a key that takes a word or a number.
    [[nodiscard]] bool is_word() const {
        return is_scalar() && node_->text.find_first_of("0123456789") == std::string::npos;
    }
    [[nodiscard]] std::vector<Field> items(const std::string& what = "a list") const;
    /// A list of exactly `size` values, else empty.
    [[nodiscard]] std::vector<Field> row(std::size_t size, const std::string& what) const;
    /// The values of a map whose keys the user chooses.
    [[nodiscard]] std::vector<Field> entries(const std::string& what) const;

    template <class Value>
    [[nodiscard]] std::optional<Value> as(Range range = {}) const {
        const std::optional<double> si = number(measure_of<Value>, range);
        if constexpr (std::is_same_v<Value, Time>) {
            return si ? std::optional{Time{Seconds{*si}}} : std::nullopt;
        } else {
            return si ? std::optional{Value{*si}} : std::nullopt;
        }
    }

    // These leave the default in `target` where there is no value, or no good one.
    template <class Value>
    void read(Value& target, Range range = {}) const {
        target = as<Value>(range).value_or(target);
    }
    template <class Value>
    void read(std::optional<Value>& target, Range range = {}) const {
        if (const auto value = as<Value>(range)) {
            target = value;
        }
    }
    void read(bool& target) const;
    void read_or_never(Time& target, Range range = {}) const;
    /// `names` are in the order of the enumerators.
    template <class Enum>
    void choose(Enum& target, const Names& names) const {
        if (const auto place = one_of(names, "value")) {
            target = static_cast<Enum>(*place);
        }
    }

private:
    Reading* reading_;
    const Node* node_;
    std::string path_;
    bool lacks_its_base_ = false;
};

/// A map with a fixed set of keys. Others are reported, and a misspelt one is read as the key that was meant,
/// so that its lack causes no further errors.
class Section {
public:
    /// A map of another program's format may have keys that Headway does not know, unless they look misspelt.
    enum class Others : std::uint8_t { refused, ignored };

    Section(Field field, Names keys, Others others = Others::refused);

    [[nodiscard]] const Field& field() const { return field_; }
    [[nodiscard]] Field operator[](std::string_view key) const;
    /// Reports the lack of the key, if the map itself is there.
    [[nodiscard]] Field required(std::string_view key) const;

private:
    Field field_;
    Names keys_;
    std::vector<const Node*> values_;
    Names advised_;  ///< Keys that a message has already proposed.
};

}  // namespace headway::config
