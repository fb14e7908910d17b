#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <vector>

#include "mission/log/sink.hpp"
#include "sim/core/time.hpp"

namespace headway {

class LogReader;

/// The first record in which a replay differs from its log.
struct Divergence {
    std::uint64_t record = 0;  ///< Of those compared, from 1.
    Time time;
    std::string kind;  ///< As in log.proto.
    std::optional<std::string> train;
    std::vector<std::string> differences;

    /// Lines for a person.
    [[nodiscard]] std::string text() const;
};

/// Holds pairs of records against each other, to the bit, and keeps the first that differs.
class Comparison {
public:
    explicit Comparison(const LogReader& log) : log_(log) {}

    /// Null stands for a record that one side lacks.
    void compare(const hwlog::Record* logged, const hwlog::Record* replayed);

    [[nodiscard]] std::uint64_t records() const { return records_; }
    [[nodiscard]] std::uint64_t differing() const { return differing_; }
    [[nodiscard]] const std::optional<Divergence>& divergence() const { return divergence_; }

private:
    const LogReader& log_;
    std::uint64_t records_ = 0;
    std::uint64_t differing_ = 0;
    std::optional<Divergence> divergence_;
    std::string logged_bytes_;
    std::string replayed_bytes_;
};

/// Holds a replay's records against those of a log, up to the first that differs, the end of a log that is
/// cut short, or an interruption of the replay. It ignores a header.
class LogComparer final : public RecordSink {
public:
    explicit LogComparer(LogReader& log) : log_(log), comparison_(log) {}

    void add(const hwlog::Record& record) override;
    /// Whether the next record says that the logged mission was interrupted by `time`.
    bool is_interrupted_by(Time time);
    /// After the last record. Reads the log to its end, so that damage there is found too.
    const Comparison& finish();
    /// The replay was interrupted where the logged mission went on.
    [[nodiscard]] bool is_abandoned() const { return is_abandoned_; }

private:
    const hwlog::Record* take();

    LogReader& log_;
    Comparison comparison_;
    std::optional<const hwlog::Record*> ahead_;  ///< Read, and not yet compared.
    bool stopped_ = false;
    bool is_abandoned_ = false;
};

}  // namespace headway
