#pragma once

#include <optional>

#include "analysis/batch.hpp"

namespace headway::cli {

/// Watches a batch for the user: shows its progress on standard error, and stops it on SIGINT or SIGTERM.
/// Only one may exist at a time.
class ProgressMeter {
public:
    explicit ProgressMeter(const BatchOptions& options);
    ProgressMeter(const ProgressMeter&) = delete;
    ProgressMeter& operator=(const ProgressMeter&) = delete;
    ProgressMeter(ProgressMeter&&) = delete;
    ProgressMeter& operator=(ProgressMeter&&) = delete;
    ~ProgressMeter();

    /// False once the user has asked to stop.
    bool update(const Progress& progress);

private:
    void show(const Progress& progress);
    void clear_line() const;

    BatchOptions options_;
    bool on_terminal_;
    Seconds next_line_ = 1_s;
    std::optional<Seconds> stop_noticed_;
};

}  // namespace headway::cli
