#include <yaml-cpp/emitter.h>

#include <algorithm>

#include "config/text/yaml.hpp"

namespace headway::config {
namespace {

void emit(const Node& node, YAML::Emitter& out) {
    if (!node.is_list() && !node.is_map()) {
        node.is_scalar() ? out << node.text : out << YAML::Null;
        return;
    }
    if (std::ranges::all_of(node.children, &Node::is_scalar)) {
        out << YAML::Flow;
    }
    out << (node.is_map() ? YAML::BeginMap : YAML::BeginSeq);
    for (const Node& child : node.children) {
        if (node.is_map()) {
            out << child.key;
        }
        emit(child, out);
    }
    out << (node.is_map() ? YAML::EndMap : YAML::EndSeq);
}

}  // namespace

std::string yaml_text(const Node& node) {
    YAML::Emitter out;
    emit(node, out);
    return std::string(out.c_str()) + "\n";
}

std::string yaml_line(const Node& node) {
    YAML::Emitter out;
    out.SetMapFormat(YAML::Flow);
    out.SetSeqFormat(YAML::Flow);
    emit(node, out);
    return out.c_str();
}

}  // namespace headway::config
