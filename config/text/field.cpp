#include "config/text/field.hpp"

#include <algorithm>
#include <cmath>
#include <stdexcept>

namespace headway::config {
namespace {

std::string described(const Node& node) {
    switch (node.kind) {
        case Node::Kind::scalar:
            return quote(node.text) + " does not fit here";
        case Node::Kind::list:
            return "a list does not fit here";
        case Node::Kind::map:
            return "a map does not fit here";
        default:
            return "the value is missing";
    }
}

/// `{length:1 km}` is one long key with no value.
bool lacks_space_after_colon(const Node& entry) {
    return entry.kind == Node::Kind::empty && entry.key.find(':') != std::string::npos;
}

}  // namespace

Field Field::below(const Node* child, const std::string& step) const {
    Field field(*reading_, child, path_.empty() ? step : path_ + "." + step);
    field.lacks_its_base_ = lacks_its_base_;
    return field;
}

Field Field::with(const Node& other) const {
    Field field = *this;
    field.node_ = &other;
    return field;
}

Field Field::without_its_base() const {
    Field field = *this;
    field.lacks_its_base_ = true;
    return field;
}

void Field::refuse(const std::string& cause) const {
    if (node_->is_faulty()) {
        reading_->note_fault();
    } else {
        reading_->report(node_->place, path_, cause);
    }
}

void Field::refuse_to_explore(const std::string& what, const std::string& instead) const {
    if (node_ != nullptr && reading_->is_for_exploring()) {
        refuse("explore cannot enumerate " + what + "; write " + instead);
    }
}

bool Field::expect(Node::Kind kind, const std::string& what) const {
    if (node_ != nullptr && node_->kind != kind) {
        refuse(described(*node_) + "; write " + what);
    }
    return node_ != nullptr && node_->kind == kind;
}

std::optional<std::string> Field::text(const std::string& what) const {
    return expect(Node::Kind::scalar, what) ? std::optional{node_->text} : std::nullopt;
}

std::optional<std::string> Field::name() const {
    constexpr std::size_t longest = 200;
    std::optional<std::string> value = text();
    if (value && (trimmed(*value).empty() || value->size() > longest || printable(*value) != *value)) {
        refuse(quote(*value) + " cannot be a name; write 1 to 200 characters, with no control characters");
        return std::nullopt;
    }
    return value;
}

std::optional<double> Field::number(Measure measure, Range range) const {
    if (node_ == nullptr || !expect(Node::Kind::scalar, is_scalar() ? "" : expectation(measure))) {
        return std::nullopt;
    }
    try {
        return parse_measure(node_->text, measure, range);
    } catch (const ValueError& failure) {
        refuse(failure.what());
        return std::nullopt;
    }
}

std::optional<std::size_t> Field::whole_number(Range range) const {
    const std::optional<double> value = number(Measure::bare, range);
    if (value && std::floor(*value) != *value) {
        refuse(quote(node_->text) + " is not a whole number");
        return std::nullopt;
    }
    return value ? std::optional{static_cast<std::size_t>(*value)} : std::nullopt;
}

std::optional<std::size_t> Field::one_of(const Names& names, const std::string& what,
                                         const std::string& other) const {
    if (!is_scalar()) {
        static_cast<void>(text(names.size() > 8 ? "the name of a " + what : listed(names)));
        return std::nullopt;
    }
    const auto found = std::ranges::find(names, node_->text);
    if (found == names.end()) {
        refuse("unknown " + what + " " + quote(node_->text) + "; " + advice(node_->text, names) +
               (other.empty() || resembling(node_->text, names) ? "" : ", or write " + other));
        return std::nullopt;
    }
    return static_cast<std::size_t>(found - names.begin());
}

std::vector<Field> Field::items(const std::string& what) const {
    std::vector<Field> fields;
    if (expect(Node::Kind::list, what)) {
        for (const Node& item : node_->children) {
            const Node* name = item.find("name");
            const bool named =
                name != nullptr && name->is_scalar() && !name->text.empty() && name->text.size() < 40;
            fields.push_back(below(&item, named ? name->text : std::to_string(fields.size())));
        }
    }
    return fields;
}

std::vector<Field> Field::row(std::size_t size, const std::string& what) const {
    std::vector<Field> fields = items(what);
    if (is_list() && fields.size() != size) {
        refuse(std::to_string(size) + " values belong here, not " + std::to_string(fields.size()) +
               "; write " + what);
        fields.clear();
    }
    return fields;
}

std::vector<Field> Field::entries(const std::string& what) const {
    std::vector<Field> fields;
    if (expect(Node::Kind::map, what)) {
        for (const Node& entry : node_->children) {
            fields.push_back(below(&entry, entry.key));
        }
    }
    return fields;
}

void Field::read(bool& target) const {
    if (is("True") || is("TRUE") || is("False") || is("FALSE")) {
        target = node_->text.front() == 'T';
    } else if (const auto place = one_of({"false", "true"}, "value")) {
        target = *place == 1;
    }
}

void Field::read_or_never(Time& target, Range range) const {
    if (!is_word()) {
        read(target, range);
    } else if (one_of({"never"}, "value", "a time")) {
        target = Time::never();
    }
}

Section::Section(Field field, Names keys, Others others)
    : field_(std::move(field)), keys_(std::move(keys)), values_(keys_.size(), nullptr) {
    if (!field_ || !field_.expect(Node::Kind::map,
                                  field_.is_map() ? "" : "a map with the keys " + listed(keys_, ", "))) {
        return;
    }
    const auto place_of = [&](const std::string& key) {
        return static_cast<std::size_t>(std::ranges::find(keys_, key) - keys_.begin());
    };
    for (const Node& entry : field_.node().children) {
        if (const std::size_t place = place_of(entry.key); place < keys_.size()) {
            values_[place] = &entry;
            continue;
        }
        const std::optional<std::string> meant = likely_meant(entry.key, keys_);
        const bool stands_in = meant && field_.node().find(*meant) == nullptr;
        if (stands_in) {
            values_[place_of(*meant)] = &entry;
        }
        if (others == Others::refused || stands_in) {
            advised_.push_back(resembling(entry.key.substr(0, entry.key.find(':')), keys_).value_or(""));
            field_.reading().report(entry.key_place, field_.path(),
                                    "unknown key " + quote(entry.key) + "; " +
                                        (lacks_space_after_colon(entry) ? "put a space after the colon"
                                                                        : advice(entry.key, keys_)));
        }
    }
}

Field Section::operator[](std::string_view key) const {
    const auto found = std::ranges::find(keys_, key);
    if (found == keys_.end()) {
        throw std::logic_error("the scenario reader asks for the undeclared key " + quote(key));
    }
    return field_.below(values_[static_cast<std::size_t>(found - keys_.begin())], *found);
}

Field Section::required(std::string_view key) const {
    Field value = (*this)[key];
    if (!value && field_.is_map()) {
        if (!field_.lacks_its_base() && std::ranges::find(advised_, key) == advised_.end()) {
            field_.refuse("the key " + quote(key) + " is missing");
        }
        field_.reading().note_fault();
    }
    return value;
}

}  // namespace headway::config
