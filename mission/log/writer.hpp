#pragma once

#include <memory>
#include <string>

#include "mission/log/sink.hpp"
#include "mission/output_file.hpp"

namespace headway {

/// Streams records into a log file, in constant memory. The first must be the header.
class LogWriter final : public RecordSink {
public:
    explicit LogWriter(const std::string& path);
    ~LogWriter() override;

    void add(const hwlog::Record& record) override;
    /// Without it, the log ends at its last whole chunk and replaces no older file.
    void finish();

private:
    void write_chunk();

    struct Compressor;
    OutputFile file_;
    std::unique_ptr<Compressor> compressor_;
    std::string records_;
    std::string packed_;
};

}  // namespace headway
