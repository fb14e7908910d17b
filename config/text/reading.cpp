#include "config/text/reading.hpp"

#include <algorithm>
#include <filesystem>

#include "config/text/files.hpp"
#include "config/text/yaml.hpp"

namespace headway::config {
namespace {

constexpr std::size_t most_problems = 1000;

/// The copies of a repeat differ in their numbers alone.
std::string identity(Place place, std::string cause) {
    std::erase_if(cause, [](char letter) { return (letter >= '0' && letter <= '9') || letter == '.'; });
    return std::to_string(place.source->rank) + ':' + std::to_string(place.line) + ':' +
           std::to_string(place.column) + ':' + cause;
}

Problem problem_at(Place place, std::string message) {
    if (place.setting != nullptr && place.setting != place.source) {
        message += " (with " + place.setting->name + ")";
    }
    return {printable(place.source->name), place.source->is_setting ? 0 : place.line, printable(message)};
}

std::string path_named_by(const Node& path) {
    return (std::filesystem::path(path.place.source->folder) / path.text).string();
}

std::string folder_of(const std::string& file) {
    return std::filesystem::path(file).parent_path().string();
}

const SourceFile* find_file(const Sources& sources, const std::string& path) {
    const auto found = std::ranges::find(sources.files, path, &SourceFile::path);
    return found != sources.files.end() ? &*found : nullptr;
}

}  // namespace

const Source* Reading::add_source(std::string name, std::string folder, bool is_setting, bool is_kept) {
    sources_.push_back({std::move(name), std::move(folder), is_setting, sources_.size(), is_kept});
    return &sources_.back();
}

Node Reading::scenario(const std::string& file, const std::string& text) {
    read_.files.push_back({file, text});
    return parse_yaml(text, add_source(file, folder_of(file), false, kept_ != nullptr), *this);
}

const Source* Reading::add_setting(const std::string& argument) {
    read_.settings.push_back(argument);
    const bool is_kept = kept_ != nullptr && read_.settings.size() <= kept_->settings.size();
    return add_source("--set " + argument, "", true, is_kept);
}

void Reading::report(Place place, const std::string& path, const std::string& cause) {
    note_fault();
    if (!listed_.insert(identity(place, cause)).second) {
        return;
    }
    if (problems_.size() == most_problems) {
        give_up(place, "reading stopped here, after " + std::to_string(most_problems) + " errors");
    }
    problems_.emplace_back(place.source->rank, problem_at(place, path.empty() ? cause : path + ": " + cause));
    problems_.back().second.column = columns_wanted_ > 0 && !place.source->is_setting ? place.column + 1 : 0;
}

// Quotes and folding change only the blanks of a scalar. A substitution or an escape ends the search.
Place Reading::place_within(const Node& scalar, std::size_t offset) const {
    const SourceFile* file = find_file(read_, scalar.place.source->name);
    std::string_view rest = file != nullptr ? std::string_view(file->content) : "";
    Place place{scalar.place.source, 1, 0, scalar.place.setting};
    const auto skip_while = [&](auto test) {
        for (; !rest.empty() && test(rest.front()); rest.remove_prefix(1)) {
            place.line += rest.front() == '\n' ? 1 : 0;
            place.column = rest.front() == '\n' ? 0 : place.column + 1;
        }
    };
    const auto is_blank = [](char letter) { return letter >= 0 && letter <= ' '; };
    skip_while([&](char) { return place.line < scalar.place.line || place.column < scalar.place.column; });
    if (rest.starts_with('>') || rest.starts_with('|')) {
        skip_while([](char letter) { return letter != '\n'; });
    }
    skip_while([](char letter) { return letter == '"' || letter == '\''; });
    for (const char letter : std::string_view(scalar.text).substr(0, offset)) {
        if (is_blank(letter)) {
            continue;
        }
        skip_while(is_blank);
        if (!rest.starts_with(letter)) {
            return scalar.place;
        }
        rest.remove_prefix(1);
        ++place.column;
    }
    skip_while([&](char letter) { return is_blank(letter) && offset < scalar.text.size(); });
    return file != nullptr ? place : scalar.place;
}

void Reading::warn(const std::string& message) {
    if (std::ranges::count(warnings_, printable(message)) == 0) {
        warnings_.push_back(printable(message));
    }
}

void Reading::give_up(Place place, const std::string& cause) {
    problems_.emplace_back(place.source->rank, problem_at(place, cause));
    throw error();
}

void Reading::throw_if_faulty() const {
    if (faults_ > 0) {
        throw error();
    }
}

InputError Reading::error() const {
    std::multimap<std::pair<std::size_t, int>, const Problem*> by_place;
    for (const auto& [rank, problem] : problems_) {
        by_place.insert({{rank, problem.line}, &problem});
    }
    std::vector<Problem> in_order;
    for (const auto& [place, problem] : by_place) {
        in_order.push_back(*problem);
    }
    return InputError(std::move(in_order));
}

const SourceFile* Reading::kept_copy(const Node& path) const {
    return path.place.source->is_kept ? find_file(*kept_, path_named_by(path)) : nullptr;
}

std::optional<SourceFile> Reading::file(const Node& path, const std::string& key_path) {
    SourceFile file{path_named_by(path)};
    try {
        const SourceFile* copy = kept_copy(path);
        if (copy == nullptr && kept_ != nullptr && read_.settings.size() == kept_->settings.size()) {
            throw FileError("the log does not hold it");
        }
        file.content = copy != nullptr ? copy->content : read_file(file.path);
        const SourceFile* twin = find_file(read_, file.path);
        if (twin == nullptr) {
            read_.files.push_back(file);
        } else if (twin->content != file.content) {
            throw FileError("another file is in use under that path; give this one another name");
        }
    } catch (const FileError& failure) {
        report(path.place, key_path, "cannot read " + quote(file.path) + ": " + failure.what());
        return std::nullopt;
    }
    return file;
}

const Node& Reading::document(const Node& path, const std::string& key_path) {
    const std::pair key{path_named_by(path), kept_copy(path) != nullptr};
    if (const auto known = documents_.find(key); known != documents_.end()) {
        return known->second;
    }
    Node content = faulty(path.place);
    if (const std::optional<SourceFile> read = file(path, key_path)) {
        const Source* source = add_source(read->path, folder_of(read->path), false, key.second);
        content = parse_yaml(read->content, source, *this);
    }
    return documents_.emplace(key, std::move(content)).first->second;
}

const Node& Reading::built_in(std::string_view name, std::string_view text) {
    const std::string label = "preset " + std::string(name);
    const SourceFile* copy = kept_ != nullptr ? find_file(*kept_, label) : nullptr;
    const std::pair key{label, copy != nullptr};
    if (!documents_.contains(key)) {
        const SourceFile& preset =
            read_.files.emplace_back(SourceFile{label, copy != nullptr ? copy->content : std::string(text)});
        documents_.emplace(key, parse_yaml(preset.content, add_source(label, "", false, key.second), *this));
    }
    return documents_.at(key);
}

}  // namespace headway::config
