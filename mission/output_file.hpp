#pragma once

#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

namespace headway {

/// A file that takes the place of an older one only once it is whole.
class OutputFile {
public:
    /// What becomes of a file that is never finished.
    enum class Unfinished : std::uint8_t {
        removed,
        /// Under its own name if that held nothing, else with `.partial` added.
        kept,
    };

    /// Throws `InputError` if it cannot be made.
    explicit OutputFile(std::string path, Unfinished unfinished = Unfinished::removed);
    OutputFile(const OutputFile&) = delete;
    OutputFile& operator=(const OutputFile&) = delete;
    OutputFile(OutputFile&&) = delete;
    OutputFile& operator=(OutputFile&&) = delete;
    ~OutputFile();

    /// Unbuffered. These two throw `std::system_error`.
    void write(std::string_view bytes);
    void finish();

private:
    [[noreturn]] void fail() const;

    std::string path_;
    std::string written_path_;
    Unfinished unfinished_;
    int descriptor_ = -1;
};

/// Makes it if need be. Throws `InputError` if no file can be written there.
void prepare_folder(const std::string& folder);

/// Throws `InputError` if `output` is the same file as one of `inputs`.
void refuse_to_overwrite(const std::string& output, const std::vector<std::string>& inputs);

/// How a file of one kind is known: by a text near its start, or by the ending of its name.
struct FileKind {
    std::string_view name;
    std::string_view mark;
    std::vector<std::string_view> endings;
};

/// Throws `InputError` if `output` holds something of another kind, as it does when the name of the output
/// was forgotten before a list of inputs.
void refuse_other_kind(const std::string& output, const FileKind& kind);

}  // namespace headway
