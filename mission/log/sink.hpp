#pragma once

namespace headway {

namespace hwlog {
class Record;
}

/// Takes the records of one log, in order.
class RecordSink {
public:
    RecordSink() = default;
    RecordSink(const RecordSink&) = delete;
    RecordSink& operator=(const RecordSink&) = delete;
    RecordSink(RecordSink&&) = delete;
    RecordSink& operator=(RecordSink&&) = delete;
    virtual ~RecordSink() = default;

    virtual void add(const hwlog::Record& record) = 0;
};

}  // namespace headway
