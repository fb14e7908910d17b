#include <fmt/core.h>
#include <zlib.h>

#include <algorithm>
#include <boost/archive/iterators/base64_from_binary.hpp>
#include <boost/archive/iterators/transform_width.hpp>
#include <stdexcept>

#include "analysis/report/embedded.hpp"
#include "analysis/report/report.hpp"

namespace headway::report {
namespace {

std::string base64(std::string_view bytes) {
    namespace iterators = boost::archive::iterators;
    using Digits = iterators::base64_from_binary<iterators::transform_width<const char*, 6, 8>>;
    std::string text(Digits(bytes.data()), Digits(bytes.data() + bytes.size()));
    return text.append((3 - bytes.size() % 3) % 3, '=');
}

std::string deflated(std::string_view bytes) {
    uLongf size = compressBound(bytes.size());
    std::string packed(size, '\0');
    if (compress(reinterpret_cast<Bytef*>(packed.data()), &size, reinterpret_cast<const Bytef*>(bytes.data()),
                 bytes.size()) != Z_OK) {
        throw std::runtime_error("there is not enough memory to compress the page");
    }
    packed.resize(size);
    return packed;
}

std::string_view embedded(std::string_view name) {
    return std::ranges::find(embedded_files(), name, &EmbeddedFile::name)->text;
}

/// Lets the modules import each other from within one file, with no bundler.
std::string import_map() {
    std::string entries;
    for (const EmbeddedFile& file : embedded_files()) {
        if (file.name.ends_with(".js")) {
            entries += fmt::format("{}\n\"#page/{}\": \"data:text/javascript;base64,{}\"",
                                   entries.empty() ? "" : ",", file.name, base64(file.text));
        }
    }
    return "{\"imports\": {" + entries + "}}";
}

}  // namespace

// No text of the input stands in the HTML, where it could be taken for markup: all of it is in the data.
std::string page_of(const Content& content) {
    return fmt::format(fmt::runtime(embedded("page.html")), fmt::arg("page_style", embedded("page.css")),
                       fmt::arg("chart_style", embedded("chart.css")),
                       fmt::arg("d3_licence", embedded("d3-licence")), fmt::arg("d3", embedded("d3")),
                       fmt::arg("import_map", import_map()),
                       fmt::arg("data", base64(deflated(content.facts + '\0' + content.tables))));
}

}  // namespace headway::report
