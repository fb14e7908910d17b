#pragma once

#include <bit>
#include <cstdint>
#include <optional>
#include <string_view>
#include <tuple>
#include <type_traits>
#include <variant>

#include "sim/core/ids.hpp"
#include "sim/core/time.hpp"

namespace headway {

/// A running 64-bit hash of values, the same on every machine. It tells missions apart; it resists no attack.
/// A record takes part by listing its members in `fields()`.
class Digest {
public:
    template <class... Values>
    void add(const Values&... values) {
        (add_one(values), ...);
    }
    [[nodiscard]] std::uint64_t value() const { return state_; }

private:
    // Each step is a bijection of the state, so one changed word always changes the result.
    void mix(std::uint64_t word) {
        state_ = (state_ ^ word) * 0x9e3779b97f4a7c15U;
        state_ ^= state_ >> 29U;
    }

    template <class Value>
    requires std::is_integral_v<Value> || std::is_enum_v<Value>
    void add_one(Value value) { mix(static_cast<std::uint64_t>(value)); }
    void add_one(double value) { mix(std::bit_cast<std::uint64_t>(value)); }
    void add_one(Time time) { add_one(time.microseconds); }
    void add_one(std::string_view text) {
        add_one(text.size());
        for (const char letter : text) {
            add_one(static_cast<unsigned char>(letter));
        }
    }
    template <int L, int T, int M>
    void add_one(Quantity<L, T, M> quantity) {
        add_one(quantity.si);
    }
    template <class Kind>
    void add_one(Id<Kind> id) {
        add_one(id.index);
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
    template <class Record>
    requires requires(const Record& record) { record.fields(); }
    void add_one(const Record& record) {
        std::apply([this](const auto&... members) { this->add(members...); }, record.fields());
    }

    std::uint64_t state_ = 0x243f6a8885a308d3U;
};

}  // namespace headway
