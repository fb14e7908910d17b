#include "config/text/yaml.hpp"

#include <yaml-cpp/eventhandler.h>
#include <yaml-cpp/exceptions.h>
#include <yaml-cpp/mark.h>
#include <yaml-cpp/parser.h>

#include <algorithm>
#include <array>
#include <optional>
#include <sstream>
#include <utility>

namespace headway::config {
namespace {

// Private-use characters stand in for what YAML would take for its own in `${...}`, while it is parsed.
constexpr std::array<std::pair<std::string_view, std::string_view>, 5> stand_ins{
    {{"${", "$\uE000"}, {"}", "\uE001"}, {",", "\uE002"}, {"[", "\uE003"}, {"]", "\uE004"}}};

std::string replaced(std::string_view text, std::string_view from, std::string_view to) {
    std::string result;
    for (std::size_t found = text.find(from); found != std::string_view::npos; found = text.find(from)) {
        result.append(text.substr(0, found)).append(to);
        text.remove_prefix(found + from.size());
    }
    return result.append(text);
}

/// Of the `${...}` that starts the text, or zero if it is not closed. A comma outside brackets is YAML's.
std::size_t size_of_substitution(std::string_view text) {
    int depth = 0;
    for (std::size_t place = 2; place < text.size(); ++place) {
        const char letter = text[place];
        depth += (letter == '(' ? 1 : 0) - (letter == ')' ? 1 : 0);
        if (letter == '}' || letter == '{' || letter == '\n' || (letter == ',' && depth <= 0)) {
            return letter == '}' ? place + 1 : 0;
        }
    }
    return 0;
}

std::string with_braces_hidden(std::string_view text) {
    std::string result;
    for (std::size_t open = text.find("${"); open != std::string_view::npos; open = text.find("${")) {
        result += text.substr(0, open);
        const std::size_t size = size_of_substitution(text.substr(open));
        std::string hidden(text.substr(open, size));
        for (const auto& [plain, stand_in] : stand_ins) {
            hidden = replaced(hidden, plain, stand_in);
        }
        result += size > 0 ? hidden : "${";
        text.remove_prefix(open + (size > 0 ? size : 2));
    }
    return result.append(text);
}

std::string with_braces_shown(std::string text) {
    for (const auto& [plain, stand_in] : stand_ins) {
        if (text.find(stand_in) != std::string::npos) {
            text = replaced(text, stand_in, plain);
        }
    }
    return text;
}

YAML::Mark mark_of_line(int line) {
    YAML::Mark mark;
    mark.line = line;
    return mark;
}

/// yaml-cpp would guess another encoding, or stop without a word at some control characters.
void check_characters(std::string_view text) {
    for (int line = 0; !text.empty();) {
        const std::size_t size = character_size(text);
        const char first = text.front();
        if (size == 0 || first == '\0') {
            throw YAML::Exception(mark_of_line(line), "this is not UTF-8 text; save the file as UTF-8");
        }
        if (static_cast<unsigned char>(first) < ' ' && first != '\n' && first != '\t') {
            throw YAML::Exception(mark_of_line(line), "remove the control character " + quote({&first, 1}));
        }
        line += first == '\n' ? 1 : 0;
        text.remove_prefix(size);
    }
}

/// YAML takes `{length: 1,5 km}` for a length of 1, and a key `5 km`.
bool is_rest_of_number(const std::string& key, const Node& map) {
    return key.find_first_of("0123456789") == 0 && !map.children.empty() && map.children.back().is_scalar();
}

/// Builds nodes from the parser's events, which unlike yaml-cpp's own nodes show repeated keys and aliases.
class Builder : public YAML::EventHandler {
public:
    Builder(const Source* source, Reading& reading) : source_(source), reading_(&reading) {}

    Node take() { return root_ ? std::move(*root_) : Node{Node::Kind::empty, {source_, 1}}; }

    void OnDocumentStart(const YAML::Mark& mark) override { document_start_ = mark; }
    void OnDocumentEnd() override {}
    void OnNull(const YAML::Mark& mark, YAML::anchor_t anchor) override {
        finish({Node::Kind::empty, place_of(mark)}, anchor, mark);
    }
    void OnScalar(const YAML::Mark& mark, const std::string& tag, YAML::anchor_t anchor,
                  const std::string& value) override {
        check_tag(mark, tag);
        finish(scalar(with_braces_shown(value), place_of(mark)), anchor, mark);
    }
    void OnAlias(const YAML::Mark& mark, YAML::anchor_t anchor) override {
        const auto known = anchors_.find(anchor);
        if (known == anchors_.end()) {
            throw YAML::Exception(mark, "an alias cannot stand inside the value that it refers to");
        }
        spend(known->second.count(), mark);
        check_depth(known->second.depth(), mark);
        finish(known->second, YAML::NullAnchor, mark);
    }
    void OnSequenceStart(const YAML::Mark& mark, const std::string& tag, YAML::anchor_t anchor,
                         YAML::EmitterStyle::value /*style*/) override {
        open(Node::Kind::list, mark, tag, anchor);
    }
    void OnSequenceEnd() override { close(); }
    void OnMapStart(const YAML::Mark& mark, const std::string& tag, YAML::anchor_t anchor,
                    YAML::EmitterStyle::value /*style*/) override {
        open(Node::Kind::map, mark, tag, anchor);
    }
    void OnMapEnd() override { close(); }

private:
    struct Open {
        Node node;
        YAML::anchor_t anchor = YAML::NullAnchor;
        YAML::Mark mark;
        std::optional<Node> key;
        std::map<std::string, int> lines_of_keys;
    };

    [[nodiscard]] Place place_of(const YAML::Mark& mark) const {
        return {source_, mark.line + 1, mark.column, source_->is_setting ? source_ : nullptr};
    }

    void check_tag(const YAML::Mark& mark, const std::string& tag) {
        if (!tag.empty() && tag != "?" && tag != "!" && !tag.starts_with("tag:yaml.org,2002:")) {
            reading_->report(place_of(mark), "",
                             "the YAML tag " + quote(tag) + " has no meaning here; remove it");
        }
    }

    void check_depth(std::size_t further, const YAML::Mark& mark) const {
        if (open_.size() + further > deepest_nesting) {
            throw YAML::Exception(mark, "values are nested more than 64 deep");
        }
    }

    void spend(std::size_t values, const YAML::Mark& mark) {
        values_ += values;
        if (values_ > most_values) {
            throw YAML::Exception(mark,
                                  "with its aliases unrolled, the file holds more than 1,000,000 values");
        }
    }

    void open(Node::Kind kind, const YAML::Mark& mark, const std::string& tag, YAML::anchor_t anchor) {
        check_tag(mark, tag);
        check_depth(1, mark);
        open_.push_back({{kind, place_of(mark)}, anchor, mark});
    }

    void close() {
        Open done = std::move(open_.back());
        open_.pop_back();
        if (const Node* merge = done.node.find("<<"); merge != nullptr && merge->is_map()) {
            std::vector<Node> inherited = merge->children;
            done.node.remove("<<");
            std::erase_if(inherited, [&](const Node& one) { return done.lines_of_keys.contains(one.key); });
            std::ranges::move(inherited, std::back_inserter(done.node.children));
        }
        finish(std::move(done.node), done.anchor, done.mark);
    }

    void finish(Node node, YAML::anchor_t anchor, const YAML::Mark& mark) {
        const bool is_key = !open_.empty() && open_.back().node.is_map() && !open_.back().key;
        spend(is_key ? 0 : 1, mark);
        if (anchor != YAML::NullAnchor) {
            spend(node.count(), mark);
            anchors_[anchor] = node;
        }
        if (open_.empty()) {
            finish_document(std::move(node));
        } else if (is_key) {
            open_.back().key = std::move(node);
        } else if (open_.back().node.is_list()) {
            open_.back().node.children.push_back(std::move(node));
        } else {
            add_entry(open_.back(), std::move(node));
        }
    }

    void finish_document(Node node) {
        // A `---` at the very end opens an empty document, which does no harm.
        if (root_ && (node.kind != Node::Kind::empty || ++empty_documents_ > 1)) {
            throw YAML::Exception(document_start_, "more follows after the YAML document has ended");
        }
        if (!root_) {
            root_ = std::move(node);
        }
    }

    void add_entry(Open& map, Node value) {
        const Node key = *std::exchange(map.key, std::nullopt);
        if (!key.is_scalar()) {
            reading_->report(key.place, "", "a key must be a plain name");
            return;
        }
        if (value.kind == Node::Kind::empty && is_rest_of_number(key.text, map.node)) {
            Node& number = map.node.children.back();
            reading_->report(key.place, number.key,
                             quote(number.text + "," + key.text) +
                                 " is cut in two by its comma; the decimal mark is a point, and nothing "
                                 "separates thousands");
            number.replace(faulty(number.place));
            return;
        }
        const auto [first, is_new] = map.lines_of_keys.emplace(key.text, key.place.line);
        if (!is_new) {
            // As for all else about promises.
            std::optional<WithColumns> exact;
            if (const std::optional<Node>& top = open_.front().key; top && top->text == "promises") {
                exact.emplace(*reading_);
            }
            reading_->report(key.place, "",
                             "the key " + quote(key.text) + " is repeated; it first stands in line " +
                                 std::to_string(first->second));
            return;
        }
        if (value.kind == Node::Kind::empty) {
            value.place = key.place;
        }
        map.node.add(key.text, std::move(value)).key_place = key.place;
    }

    const Source* source_;
    Reading* reading_;
    std::vector<Open> open_;
    std::map<YAML::anchor_t, Node> anchors_;
    std::optional<Node> root_;
    YAML::Mark document_start_;
    std::size_t values_ = 0;
    int empty_documents_ = 0;
};

/// White space that looks right but is not YAML's, up to the line where parsing failed, or else that failure.
std::pair<int, std::string> explain(const YAML::ParserException& failure, const std::string& text) {
    std::istringstream lines(text);
    std::string line;
    for (int number = 1; number <= failure.mark.line + 1 && std::getline(lines, line); ++number) {
        line.resize(std::min(line.find('#'), line.size()));
        const std::size_t content = line.find_first_not_of(" \t");
        if (content != std::string::npos && line.find('\t') < content) {
            return {number, "this line is indented with a tab; YAML needs spaces"};
        }
        if (line.find(":\u00A0") != std::string::npos ||
            (content != std::string::npos && line.find("\u00A0") == content)) {
            return {number, "this line has a no-break space where YAML needs a plain one"};
        }
    }
    return {failure.mark.line + 1,
            "not valid YAML (" + failure.msg + "); check the indentation, brackets and quotes up to here"};
}

}  // namespace

Node parse_yaml(std::string_view text, const Source* source, Reading& reading) {
    const std::string lines = replaced(replaced(text, "\r\n", "\n"), "\r", "\n");
    Builder builder(source, reading);
    try {
        check_characters(lines);
        std::istringstream stream(with_braces_hidden(lines));
        YAML::Parser parser(stream);
        while (parser.HandleNextDocument(builder)) {
        }
        return builder.take();
    } catch (const YAML::ParserException& failure) {
        const auto [line, cause] = explain(failure, lines);
        reading.report({source, line}, "", cause);
    } catch (const YAML::Exception& failure) {
        reading.report({source, failure.mark.line + 1}, "", failure.msg);
    }
    return faulty({source, 1});
}

}  // namespace headway::config
