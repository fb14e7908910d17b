#include <doctest/doctest.h>

#include <filesystem>

#include "analysis/work/checkpoint_file.hpp"
#include "analysis/work/packing.hpp"
#include "config/load.hpp"
#include "support/files.hpp"
#include "work/numbers.hpp"

namespace headway::testing {
namespace {

Checkpoint kept() {
    return read_checkpoint(source_file("tests/work/format-1.hwck"));
}

TEST_CASE("A checkpoint of format 1 opens") {
    const Checkpoint saved = kept();
    CHECK(saved.request() == "estimate --runs 10");
    CHECK(saved.seed == 7);
    CHECK(saved.settings == std::vector<std::string>{"loss=0.3"});
    CHECK(saved.shard == Shard{1, 3});
    CHECK(reload_scenario(saved.scenarios.at(0)).name == "lost-messages");
    REQUIRE(saved.stages.size() == 1);
    CHECK(saved.stages[0].units == 3);
    CHECK(saved.stages[0].end == StageEnd::completed);
    CHECK(unpack(saved.stages[0].key).at("task").at("kind") == "missions");
    CHECK(unpack(saved.stages[0].yield).at("runs") == 3);
}

TEST_CASE("Whichever byte of a checkpoint changes, and wherever it is cut, it is refused") {
    const std::string sound = encode(kept());
    CHECK(sound.size() == std::filesystem::file_size(source_file("tests/work/format-1.hwck")));
    for (std::size_t place = 0; place < sound.size(); ++place) {
        std::string changed = sound;
        changed[place] = static_cast<char>(changed[place] ^ (1 << place % 7));
        CHECK_THROWS_AS(decode_checkpoint(changed, "file"), InputError);
        CHECK_THROWS_AS(decode_checkpoint(sound.substr(0, place), "file"), InputError);
    }
}

TEST_CASE("A checkpoint keeps bytes that are no text, and stores a shared file once") {
    Checkpoint saved = kept();
    const std::size_t before = encode(saved).size();
    const SourceFile file{"Z\xfcrich.csv", std::string(10000, '\xfc') + '\0'};
    saved.scenarios.push_back({{file}, {"a=\xfc"}});
    saved.scenarios.push_back({{file}, {"a=2"}});
    CHECK(encode(saved).size() < before + 11000);
    const Checkpoint loaded = decode_checkpoint(encode(saved), "file");
    REQUIRE(loaded.scenario_with({"a=\xfc"}) != nullptr);
    CHECK(loaded.scenario_with({"a=\xfc"})->files.at(0).path == file.path);
    CHECK(loaded.scenario_with({"a=2"})->files.at(0).content == file.content);
}

TEST_CASE("A task that is ordered twice has a saved stage for each time") {
    Stage pilot = numbers(5);
    pilot.is_pilot = true;
    const std::string key = key_of(numbers(5));
    CHECK(key == key_of(numbers(50)));
    const std::vector<SavedStage> saved{{key}, {key_of(pilot)}, {key}};
    StageClaims claims;
    CHECK(claims.claim(saved, key) == 0);
    CHECK(claims.claim(saved, key) == 2);
    CHECK(!claims.claim(saved, key));
    CHECK(claims.claim(saved, key_of(pilot)) == 1);
}

}  // namespace
}  // namespace headway::testing
