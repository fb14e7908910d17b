#pragma once

#include <deque>
#include <map>
#include <optional>
#include <set>
#include <string>
#include <vector>

#include "config/problem.hpp"
#include "config/sources.hpp"
#include "config/text/node.hpp"

namespace headway::config {

/// The state of reading one scenario: its sources, and the faults found so far.
class Reading {
public:
    /// `kept` are the sources of an earlier reading. Its files and presets stand in for those of today, and
    /// its settings must be added first.
    explicit Reading(const Sources* kept = nullptr) : kept_(kept) {}

    /// The scenario's own file, which comes first.
    Node scenario(const std::string& file, const std::string& text);
    const Source* add_setting(const std::string& argument);
    [[nodiscard]] Sources take_sources() { return std::move(read_); }

    /// `path` says which key is meant. A fault that repeats or merges bring up again is listed once.
    void report(Place place, const std::string& path, const std::string& cause);
    /// Where the byte at `offset` of a scalar's text is written, or else where the scalar begins.
    [[nodiscard]] Place place_within(const Node& scalar, std::size_t offset) const;
    /// For what is valid, and probably not what was meant. Each is kept once.
    void warn(const std::string& message);
    [[nodiscard]] const std::vector<std::string>& warnings() const { return warnings_; }
    /// Whether all chance must be a finite set of choices.
    void set_for_exploring(bool is_for_exploring) { is_for_exploring_ = is_for_exploring; }
    [[nodiscard]] bool is_for_exploring() const { return is_for_exploring_; }
    /// For a fault after which nothing more can be read.
    [[noreturn]] void give_up(Place place, const std::string& cause);
    /// Counts a value that could not be used because of a fault already reported.
    void note_fault() { ++faults_; }
    [[nodiscard]] std::size_t faults() const { return faults_; }
    void throw_if_faulty() const;

    /// The YAML file that the scalar `path` names, read once. Faulty if it cannot be read.
    const Node& document(const Node& path, const std::string& key_path);
    /// The same for a file of any kind, which is not parsed.
    std::optional<SourceFile> file(const Node& path, const std::string& key_path);
    /// The same for a text that is part of the program.
    const Node& built_in(std::string_view name, std::string_view text);

private:
    friend class WithColumns;

    [[nodiscard]] InputError error() const;
    const Source* add_source(std::string name, std::string folder, bool is_setting, bool is_kept);
    /// Null if it is to be read from the disk.
    [[nodiscard]] const SourceFile* kept_copy(const Node& path) const;

    const Sources* kept_;
    Sources read_;
    std::deque<Source> sources_;
    std::map<std::pair<std::string, bool>, Node> documents_;  ///< By name, and whether kept.
    std::vector<std::pair<std::size_t, Problem>> problems_;   ///< Each with the rank of its source.
    std::set<std::string> listed_;
    std::vector<std::string> warnings_;
    std::size_t faults_ = 0;
    bool is_for_exploring_ = false;
    int columns_wanted_ = 0;
};

/// While it lives, faults are reported with their column: for lines that hold many names.
class WithColumns {
public:
    explicit WithColumns(Reading& reading) : reading_(&reading) { ++reading.columns_wanted_; }
    WithColumns(const WithColumns&) = delete;
    WithColumns& operator=(const WithColumns&) = delete;
    WithColumns(WithColumns&&) = delete;
    WithColumns& operator=(WithColumns&&) = delete;
    ~WithColumns() { --reading_->columns_wanted_; }

private:
    Reading* reading_;
};

/// True while no fault has come up since it was made. Checks across values run only on sound ones.
class Soundness {
public:
    explicit Soundness(const Reading& reading) : reading_(&reading), before_(reading.faults()) {}
    explicit operator bool() const { return reading_->faults() == before_; }

private:
    const Reading* reading_;
    std::size_t before_;
};

}  // namespace headway::config
