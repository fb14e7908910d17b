#include <unistd.h>

#include <filesystem>

#include "mission/field/field_log.hpp"
#include "mission/log/comparer.hpp"
#include "mission/log/reader.hpp"
#include "mission/log/writer.hpp"
#include "recording/samples.hpp"

namespace headway::testing {
namespace {

/// Moves the filtered position of the sample at 2 s by a millimetre.
class Tamperer final : public RecordSink {
public:
    explicit Tamperer(RecordSink& next) : next_(next) {}

    void add(const hwlog::Record& record) override {
        hwlog::Record changed = record;
        if (record.has_field_sample() && record.time_us() == 2'000'000) {
            changed.mutable_field_sample()->set_filtered_m(record.field_sample().filtered_m() + 0.001);
        }
        next_.add(changed);
    }

private:
    RecordSink& next_;
};

}  // namespace

TEST_CASE("one changed sample in the log of a recording is found at its place") {
    const FieldInput input{{{"r", "t,lat,lon\n0,0,10\n1,0,10.0001\n2,0,10.0002\n3,0,10.0003\n"}},
                           {{"time_unit", "s"}}};
    const std::string path =
        std::filesystem::temp_directory_path() / ("headway-field-" + std::to_string(getpid()));
    LogWriter writer(path);
    Tamperer tamperer(writer);
    record(input, follow(input), tamperer);
    writer.finish();
    LogReader log(path);
    std::filesystem::remove(path);

    const FieldInput logged = field_input_of(log);
    LogComparer comparer(log);
    record(logged, follow(logged), comparer);
    const Divergence divergence = comparer.finish().divergence().value();
    CHECK(divergence.record == 3);
    CHECK(divergence.time == Time{2_s});
    CHECK(mentions(divergence.differences, "filtered_m"));
}

}  // namespace headway::testing
