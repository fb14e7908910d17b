#pragma once

#include <optional>
#include <string>
#include <string_view>

#include "analysis/work/checkpoint.hpp"

namespace headway {

/// Throws `InputError`. It takes no lock, since a file is only ever replaced whole.
Checkpoint read_checkpoint(const std::string& path);

/// The sole right to write a checkpoint file, for as long as the process lives.
class CheckpointFile {
public:
    /// Throws `InputError` if it cannot be written, or if another process has it.
    explicit CheckpointFile(std::string name);
    CheckpointFile(const CheckpointFile&) = delete;
    CheckpointFile& operator=(const CheckpointFile&) = delete;
    CheckpointFile(CheckpointFile&&) = delete;
    CheckpointFile& operator=(CheckpointFile&&) = delete;
    ~CheckpointFile();

    [[nodiscard]] const std::string& name() const { return name_; }
    /// Nothing if the file is new or empty. Throws `InputError`.
    [[nodiscard]] std::optional<Checkpoint> read() const;
    /// Whenever the process or the machine stops, the file holds all of the old or all of the new. Throws
    /// `std::system_error`.
    void replace(std::string_view bytes);

private:
    std::string name_;
    std::string path_;  ///< With links followed, so that a link stays one.
    int descriptor_ = -1;
    bool is_placeholder_ = false;  ///< Made only to be locked.
};

}  // namespace headway
