#include "analysis/work/packing.hpp"

#include <map>
#include <nlohmann/json.hpp>

namespace headway {

std::string pack(const Json& value) {
    std::string bytes;
    Json::to_cbor(value, bytes);
    return bytes;
}

Json unpack(std::string_view bytes) {
    return Json::from_cbor(bytes);
}

std::string pack_yield(const Yield& yield) {
    return pack(yield.save());
}

std::unique_ptr<Yield> unpack_yield(std::string_view bytes, const Task& task) {
    std::unique_ptr<Yield> yield = task.nothing();
    yield->load(unpack(bytes));
    return yield;
}

Json saved_scenarios(const std::vector<Sources>& scenarios) {
    std::map<std::string_view, std::size_t> places;
    Json contents = Json::array();
    Json list = Json::array();
    for (const Sources& sources : scenarios) {
        Json files = Json::array();
        for (const SourceFile& file : sources.files) {
            const auto [place, is_new] = places.emplace(file.content, contents.size());
            if (is_new) {
                contents.push_back(as_bytes(file.content));
            }
            files.push_back({{"path", file.path}, {"content", place->second}});
        }
        list.push_back({{"settings", sources.settings}, {"files", std::move(files)}});
    }
    return {{"list", std::move(list)}, {"contents", std::move(contents)}};
}

std::vector<Sources> loaded_scenarios(const Json& saved) {
    std::vector<Sources> scenarios;
    for (const Json& entry : saved.at("list")) {
        Sources& sources = scenarios.emplace_back();
        entry.at("settings").get_to(sources.settings);
        for (const Json& file : entry.at("files")) {
            sources.files.push_back(
                {file.at("path"), bytes_of(saved.at("contents").at(file.at("content").get<std::size_t>()))});
        }
        if (sources.files.empty()) {
            throw std::invalid_argument("a scenario has no file");
        }
    }
    return scenarios;
}

Json as_bytes(std::string_view bytes) {
    return Json::binary(std::vector<std::uint8_t>(bytes.begin(), bytes.end()));
}

std::string bytes_of(const Json& saved) {
    return {saved.get_binary().begin(), saved.get_binary().end()};
}

}  // namespace headway
