#pragma once

#include <functional>
#include <nlohmann/json.hpp>
#include <stdexcept>
#include <string>
#include <string_view>
#include <vector>

namespace headway::report {

using Json = nlohmann::ordered_json;

/// What a text is, if not a saved result that has a page, and what to do about it.
class NoResult : public std::runtime_error {
public:
    using std::runtime_error::runtime_error;
};

/// The JSON of `estimate`, `sweep` or `stpa`, in a format that is known. Throws `NoResult`.
Json parse_result(std::string_view text);

/// A value of the saved result that checks its type when it is read, so that no wrong one reaches the page.
class Saved {
public:
    Saved(const Json& value, std::string key) : value_(&value), key_(std::move(key)) {}

    [[nodiscard]] bool has(const std::string& key) const { return value_->contains(key); }
    [[nodiscard]] Saved operator[](const std::string& key) const {
        const std::string path = key_.empty() ? key : key_ + "." + key;
        Saved(*value_, path).need(has(key), "is missing");
        return {value_->at(key), path};
    }

    [[nodiscard]] Json text() const { return checked(value_->is_string(), "is no text"); }
    [[nodiscard]] Json flag() const { return checked(value_->is_boolean(), "is neither true nor false"); }
    [[nodiscard]] Json count() const { return checked(value_->is_number_unsigned(), "is no count"); }
    [[nodiscard]] Json number() const { return checked(value_->is_number(), "is no number"); }
    [[nodiscard]] Json chance() const {
        return checked(value_->is_number() && *value_ >= 0 && *value_ <= 1, "is no probability");
    }
    [[nodiscard]] Json number_or_null() const { return or_null(&Saved::number); }

    using Read = std::function<Json(const Saved&)>;
    [[nodiscard]] Json or_null(const Read& read) const { return value_->is_null() ? Json() : read(*this); }
    /// For a key that not every result has.
    [[nodiscard]] Json if_there(const std::string& key, const Read& read) const {
        return has(key) ? (*this)[key].or_null(read) : Json();
    }
    [[nodiscard]] Json list(const Read& read) const {
        need(value_->is_array(), "is no list");
        Json items = Json::array();
        for (const Json& item : *value_) {
            items.push_back(read(Saved(item, key_ + "[]")));
        }
        return items;
    }
    [[nodiscard]] std::vector<std::string> keys() const {
        need(value_->is_object(), "is no object");
        std::vector<std::string> names;
        for (const auto& item : value_->items()) {
            names.push_back(item.key());
        }
        return names;
    }

    /// Throws `NoResult`.
    void need(bool holds, std::string_view fault) const;

private:
    [[nodiscard]] Json checked(bool holds, std::string_view fault) const {
        need(holds, fault);
        return *value_;
    }

    const Json* value_;
    std::string key_;
};

Json run_set_of(const Saved& saved, const std::string& count_key);
Json figure_of(const Saved& saved);

}  // namespace headway::report
