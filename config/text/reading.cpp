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

}  // namespace

const Source* Reading::add_source(std::string name, std::string folder, bool is_setting) {
    sources_.push_back({std::move(name), std::move(folder), is_setting, sources_.size()});
    return &sources_.back();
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

const Node& Reading::document(const Node& path, const std::string& key_path) {
    const std::filesystem::path file = std::filesystem::path(path.place.source->folder) / path.text;
    if (const auto known = documents_.find(file.string()); known != documents_.end()) {
        return known->second;
    }
    Node content = faulty(path.place);
    try {
        const std::string text = read_file(file.string());
        content = parse_yaml(text, add_source(file.string(), file.parent_path().string()), *this);
    } catch (const FileError& failure) {
        report(path.place, key_path, "cannot read " + quote(file.string()) + ": " + failure.what());
    }
    return documents_.emplace(file.string(), std::move(content)).first->second;
}

const Node& Reading::built_in(std::string_view name, std::string_view text) {
    const std::string label = "preset " + std::string(name);
    if (!documents_.contains(label)) {
        documents_.emplace(label, parse_yaml(text, add_source(label, ""), *this));
    }
    return documents_.at(label);
}

}  // namespace headway::config
