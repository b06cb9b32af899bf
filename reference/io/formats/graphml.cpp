// GraphML, through pugixml, which expands no entities and fetches nothing. Vertices go by their ids. Nested
// graphs are flattened, ports are ignored, and hyperedges are refused.
#include <algorithm>
#include <pugixml.hpp>

#include "reference/io/formats/formats.hpp"
#include "reference/io/limits.hpp"

namespace rcrs::detail {
namespace {

/// Past the end of the tag that opens at `at`. A quoted value may hold a >.
std::size_t end_of_xml_tag(std::string_view text, std::size_t at) {
  char quote = 0;
  for (; at < text.size() && (quote != 0 || text[at] != '>'); ++at) {
    if (text[at] == quote) {
      quote = 0;
    } else if (quote == 0 && (text[at] == '"' || text[at] == '\'')) {
      quote = text[at];
    }
  }
  return std::min(at + 1, text.size());
}

/// Refuses deep nesting before a tree is built for it, and entities, which would be left unexpanded.
void screen_xml(std::string_view text) {
  std::size_t depth = 0;
  for (std::size_t at = text.find('<'); at < text.size(); at = text.find('<', at)) {
    const std::string_view rest = text.substr(at);
    if (rest.starts_with("<!ENTITY")) {
      fail_at(LineCounter(text).at(at),
              "entity declarations are not read; expand them first, as with xmllint --noent");
    } else if (rest.starts_with("<!") || rest.starts_with("<?")) {
      at = rest.starts_with("<!--")  ? text.find("-->", at)
           : rest.starts_with("<![") ? text.find("]]>", at)
                                     : at + 1;
    } else if (rest.starts_with("</")) {
      depth -= std::min<std::size_t>(depth, 1);
      ++at;
    } else {
      at = end_of_xml_tag(text, at);
      if (!text.substr(0, at).ends_with("/>") && ++depth > max_nesting)
        require_nesting(depth, LineCounter(text).at(at));
    }
  }
}

/// Without its namespace prefix.
std::string_view local_name(pugi::xml_node element) {
  const std::string_view name = element.name();
  return name.substr(name.find(':') + 1);
}

std::string text_inside(pugi::xml_node element) {
  std::string text;
  for (const pugi::xml_node child : element) text += child.value();
  return std::string(trimmed(text));
}

class GraphmlReader {
 public:
  GraphmlReader(std::string_view text, const ReadOptions& options) : options_(options), lines_(text) {}

  Listing read(pugi::xml_node root) && {
    if (local_name(root) != "graphml") {
      fail_at(line_of(root), "the document is {}, not GraphML; export the graph as GraphML",
              excerpt(root.name()));
    }
    if (root.next_sibling())
      fail_at(line_of(root.next_sibling()),
              "more follows the end of the document; put each graph in a file of its own");
    pugi::xml_node graph;
    for (const pugi::xml_node child : root) {
      if (local_name(child) == "key") read_key(child);
      if (local_name(child) != "graph") continue;
      if (graph) fail_at(line_of(child), "this is a second graph; put each graph in a file of its own");
      graph = child;
    }

    if (!graph) fail_at(line_of(root), "the document has no graph; add a <graph> element");
    read_nodes(graph, 1);
    read_edges(graph);
    listing_.names = std::move(names_).release();
    return std::move(listing_);
  }

 private:
  LineNumber line_of(pugi::xml_node node) { return lines_.at(static_cast<std::size_t>(node.offset_debug())); }

  void read_key(pugi::xml_node key) {
    const std::string_view domain = key.attribute("for").as_string("all");
    if (domain != "edge" && domain != "all") return;
    const char* id = key.attribute("id").value();
    // networkx declares one name twice if its values have two types.
    Attribute& attribute = attributes_[key.attribute("attr.name").as_string(id)];
    if (!keys_.emplace(id, &attribute).second)
      fail_at(line_of(key), "the key {} is declared twice; keep one", excerpt(id));
    for (const pugi::xml_node child : key) {
      if (local_name(child) == "default") attribute.set_default(text_inside(child));
    }
  }

  /// Nodes come first, because an edge may precede its ends.
  void read_nodes(pugi::xml_node graph, std::size_t depth) {
    require_nesting(depth, line_of(graph));
    for (const pugi::xml_node child : graph) {
      const std::string_view kind = local_name(child);
      if (kind == "node") {
        const std::string_view id = child.attribute("id").value();
        require_usable_name(id, line_of(child));
        if (names_.find(id)) fail_at(line_of(child), "the node {} is declared twice; keep one", excerpt(id));
        names_.add(id);
      } else if (kind == "hyperedge" || kind == "locator") {
        fail_at(line_of(child), "a {} cannot be read; list plain nodes and edges in this file", kind);
      } else if (kind != "edge" && kind != "data" && kind != "desc" && !has(child.name(), ":")) {
        fail_at(line_of(child), "{} does not belong in a graph; remove or correct it",
                excerpt(kind.empty() ? trimmed(child.value()) : kind));
      }
      for (const pugi::xml_node inner : child) {
        if (local_name(inner) != "graph" || (kind != "node" && kind != "edge")) continue;
        options_.notice("nested graphs were flattened; a node that holds one is a vertex too");
        read_nodes(inner, depth + 1);
      }
    }
  }

  void read_edges(pugi::xml_node graph) {
    const bool directed = graph.attribute("edgedefault").value() == std::string_view("directed");
    for (const pugi::xml_node child : graph) {
      const std::string_view kind = local_name(child);
      if (kind == "edge") read_edge(child, directed);
      for (const pugi::xml_node inner : child) {
        if (local_name(inner) == "graph" && (kind == "node" || kind == "edge")) read_edges(inner);
      }
    }
  }

  void read_edge(pugi::xml_node edge, bool directed_by_default) {
    const LineNumber line = line_of(edge);
    const auto end = [&](const char* which) {
      const std::string_view id = edge.attribute(which).value();
      const auto vertex = names_.find(id);
      if (!vertex)
        fail_at(line, "the edge's {} {} is no node; declare it, or correct the edge", which, excerpt(id));
      return *vertex;
    };

    const RowId row = listing_.add_row({end("source"), end("target")}, line);
    if (edge.attribute("directed").as_bool(directed_by_default)) listing_.directed = true;
    for (const pugi::xml_node data : edge) {
      if (local_name(data) != "data") continue;
      const std::string_view id = data.attribute("key").value();
      const auto key = keys_.find(id);
      if (key == keys_.end())
        fail_at(line, "the key {} is not declared for edges; add a <key> element", excerpt(id));
      if (!key->second->set(row, text_inside(data)))
        fail_at(line, "the edge has {} twice; keep one", excerpt(key->second->name()));
    }
  }

  const ReadOptions& options_;
  LineCounter lines_;
  Listing listing_;
  AttributeIndex attributes_{listing_};
  NameIndex names_;
  std::map<std::string_view, Attribute*> keys_;
};

}  // namespace

Listing read_graphml(std::string_view text, const ReadOptions& options) {
  screen_xml(text);
  pugi::xml_document document;
  const pugi::xml_parse_result result =
      document.load_buffer(text.data(), text.size(), pugi::parse_default, pugi::encoding_utf8);
  if (result.status == pugi::status_out_of_memory) throw std::bad_alloc();
  if (!result) {
    fail_at(LineCounter(text).at(static_cast<std::size_t>(result.offset)),
            "the XML is malformed or cut short ({}); repair it, or copy the file again",
            lower_case(result.description()));
  }
  return GraphmlReader(text, options).read(document.document_element());
}

bool sniff_graphml(const Opening& opening) {
  const std::string_view tag =
      opening.lines[0].substr(0, opening.lines[0].find_first_of(" \t>")).substr(0, 100);
  return tag.starts_with("<?") || tag.starts_with("<!") || tag == "<gexf" || tag == "<html" ||
         (tag.starts_with("<") && has(tag, "graph"));
}

}  // namespace rcrs::detail
