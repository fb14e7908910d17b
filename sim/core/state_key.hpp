#pragma once

#include <bit>
#include <cstdint>
#include <optional>
#include <ranges>
#include <type_traits>
#include <utility>
#include <variant>
#include <vector>

#include "sim/core/ids.hpp"
#include "sim/core/time.hpp"

namespace headway {

/// The words by which two missions are known to have the same future.
///
/// A class takes part by `describe`, which binds all its members, so that a new one does not compile until it
/// is added or left out on purpose. A plain record takes part with all its members. A `Time` is taken for an
/// instant: a record that holds a duration needs a `describe`.
class StateKey {
public:
    void begin(Time now);
    /// No rule may tell two instants that lie `look_back` apart from two that lie further apart.
    const std::vector<std::uint64_t>& finish(Time look_back);

    template <class... Values>
    void add(const Values&... values) {
        (add_one(values), ...);
    }
    void add_duration(Time span) { add_one(span.microseconds); }
    /// An instant of which it only matters whether it has come.
    void add_deadline(Time due) { add_one(max(due, now_)); }
    [[nodiscard]] Time now() const { return now_; }

private:
    struct AnyMember {
        template <class Member>
        operator Member() const;  // NOLINT(google-explicit-constructor)
    };

    template <class Record, class... Members>
    static constexpr std::size_t member_count() {
        if constexpr (requires { Record{Members{}..., AnyMember{}}; }) {
            return member_count<Record, Members..., AnyMember>();
        } else {
            return sizeof...(Members);
        }
    }

    void add_one(Time instant);
    void add_one(double value) { words_.push_back(std::bit_cast<std::uint64_t>(value)); }

    template <int L, int T, int M>
    void add_one(Quantity<L, T, M> quantity) {
        add_one(quantity.si);
    }
    template <class Kind>
    void add_one(Id<Kind> id) {
        add_one(id.index);
    }
    template <class First, class Second>
    void add_one(const std::pair<First, Second>& both) {
        add(both.first, both.second);
    }
    template <class Value>
    void add_one(const std::optional<Value>& value) {
        add_one(value.has_value());
        if (value) {
            add_one(*value);
        }
    }
    template <class... Kinds>
    void add_one(const std::variant<Kinds...>& value) {
        add_one(value.index());
        std::visit([this](const auto& kind) { this->add_one(kind); }, value);
    }
    template <class Value>
    void add_one(const Value& value) {
        if constexpr (std::is_integral_v<Value> || std::is_enum_v<Value>) {
            words_.push_back(static_cast<std::uint64_t>(value));
        } else if constexpr (requires { value.describe(*this); }) {
            value.describe(*this);
        } else if constexpr (std::ranges::range<Value>) {
            add_one(value.size());
            for (const auto& item : value) {
                add_one(item);
            }
        } else {
            static_assert(std::is_aggregate_v<Value>, "give this class a `describe`");
            add_members(value);
        }
    }

// A structured binding cannot be written for any count.
#define HEADWAY_MEMBERS(count, ...)                  \
    if constexpr (member_count<Record>() == count) { \
        const auto& [__VA_ARGS__] = record;          \
        add(__VA_ARGS__);                            \
    }

    template <class Record>
    void add_members([[maybe_unused]] const Record& record) {
        static_assert(
            std::is_empty_v<Record> || (member_count<Record>() >= 1 && member_count<Record>() <= 12),
            "give this record a `describe`");
        HEADWAY_MEMBERS(1, a)
        HEADWAY_MEMBERS(2, a, b)
        HEADWAY_MEMBERS(3, a, b, c)
        HEADWAY_MEMBERS(4, a, b, c, d)
        HEADWAY_MEMBERS(5, a, b, c, d, e)
        HEADWAY_MEMBERS(6, a, b, c, d, e, f)
        HEADWAY_MEMBERS(7, a, b, c, d, e, f, g)
        HEADWAY_MEMBERS(8, a, b, c, d, e, f, g, h)
        HEADWAY_MEMBERS(9, a, b, c, d, e, f, g, h, i)
        HEADWAY_MEMBERS(10, a, b, c, d, e, f, g, h, i, j)
        HEADWAY_MEMBERS(11, a, b, c, d, e, f, g, h, i, j, k)
        HEADWAY_MEMBERS(12, a, b, c, d, e, f, g, h, i, j, k, l)
    }

#undef HEADWAY_MEMBERS

    Time now_;
    std::vector<std::uint64_t> words_;
    /// The age of each instant that is past, and its place among the words.
    std::vector<std::pair<std::int64_t, std::size_t>> past_;
};

}  // namespace headway
