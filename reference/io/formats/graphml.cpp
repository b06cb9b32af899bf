// GraphML, through pugixml, which expands no entities and fetches nothing. Vertices go by their ids. Nested
// graphs are flattened, ports are ignored, and hyperedges are refused.
#include <pugixml.hpp>

#include "reference/io/formats/formats.hpp"

namespace rcrs::detail {
namespace {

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
    if (local_name(root) != "graphml")
      fail_at(line_of(root), "the document is {}, not GraphML; export it as that", excerpt(root.name()));
    if (root.next_sibling())
      fail_at(line_of(root.next_sibling()), "more follows the document; give each graph its own file");
    pugi::xml_node graph;
    for (const pugi::xml_node child : root) {
      if (local_name(child) == "key") read_key(child);
      if (local_name(child) != "graph") continue;
      if (graph) fail_at(line_of(child), "this is a second graph; put each graph in a file of its own");
      graph = child;
    }

    if (!graph) fail_at(line_of(root), "the document has no graph; add a <graph> element");
    read_graph(graph, 1);
    resolve_ends(listing_, ends_, names_);
    listing_.names = std::move(names_).release();
    return std::move(listing_);
  }

 private:
  LineNumber line_of(pugi::xml_node node) { return lines_.at(static_cast<std::size_t>(node.offset_debug())); }

  void read_key(pugi::xml_node key) {
    const char* id = key.attribute("id").value();
    if (!is_among(key.attribute("for").as_string("all"), " edge all ")) {
      other_keys_.emplace(id, key.attribute("attr.name").as_string(id));
      return;
    }
    // networkx declares one name twice if its values have two types.
    Attribute& attribute = listing_.attribute(key.attribute("attr.name").as_string(id));
    if (!keys_.emplace(id, attribute.name()).second)
      fail_at(line_of(key), "the key {} is declared twice; keep one", excerpt(id));
    for (const pugi::xml_node child : key) {
      if (local_name(child) == "default") attribute.set_default(text_inside(child));
    }
  }

  void read_graph(pugi::xml_node graph, std::size_t depth) {
    require_nesting(depth, line_of(graph));
    for (const pugi::xml_node child : graph) {
      const std::string_view kind = local_name(child);
      if (kind == "node") {
        declare_node(names_, child.attribute("id").value(), line_of(child));
      } else if (kind == "edge") {
        read_edge(child, graph.attribute("edgedefault").value() == std::string_view("directed"));
      } else if (kind == "hyperedge" || kind == "locator") {
        fail_at(line_of(child), "a {} cannot be read; list plain nodes and edges in this file", kind);
      } else if (kind != "data" && kind != "desc" && !has(child.name(), ":")) {
        fail_at(line_of(child), "{} does not belong in a graph; remove or correct it",
                excerpt(kind.empty() ? trimmed(child.value()) : kind));
      }
      for (const pugi::xml_node inner : child) {
        if (local_name(inner) != "graph" || (kind != "node" && kind != "edge")) continue;
        options_.notice("nested graphs were flattened; a node that holds one is a vertex too");
        read_graph(inner, depth + 1);
      }
    }
  }

  void read_edge(pugi::xml_node edge, bool directed_by_default) {
    const LineNumber line = line_of(edge);
    const auto end = [&](const char* which) { return ends_.add(edge.attribute(which).value()); };
    const RowId row = listing_.add_row({end("source"), end("target")}, line);
    const bool is_arc = edge.attribute("directed").as_bool(directed_by_default);
    listing_.directed = listing_.directed || is_arc;
    if (!is_arc && options_.arcs == Arcs::mutual) listing_.attribute("directed").set(row, "false");
    for (const pugi::xml_node data : edge) {
      if (local_name(data) != "data") continue;
      const std::string_view id = data.attribute("key").value();
      // Cytoscape declares every key for nodes, even those that edges use.
      if (!keys_.contains(id) && !other_keys_.contains(id))
        fail_at(line, "the key {} is not declared; add a <key> element", excerpt(id));
      listing_.set(keys_.contains(id) ? keys_[id] : other_keys_[id], row, text_inside(data), line);
    }
  }

  const ReadOptions& options_;
  LineCounter lines_;
  Listing listing_;
  NameIndex names_, ends_;
  /// The names of the keys for edges, and of the others, by their ids.
  std::map<std::string_view, std::string_view> keys_, other_keys_;
};

}  // namespace

Listing read_graphml(std::string_view text, const ReadOptions& options) {
  if (const std::size_t at = text.substr(0, text.find("<graphml")).find("<!ENTITY"); at != npos)
    fail_at(LineCounter(text).at(at), "entity declarations are not read; expand them with xmllint");
  pugi::xml_document document;
  const pugi::xml_parse_result result =
      document.load_buffer(text.data(), text.size(), pugi::parse_default, pugi::encoding_utf8);
  if (result.status == pugi::status_out_of_memory) throw std::bad_alloc();
  if (!result)
    fail_at(LineCounter(text).at(static_cast<std::size_t>(result.offset)),
            "the XML is malformed or cut short ({}); repair it, or copy the file again",
            lower_case(result.description()));
  return GraphmlReader(text, options).read(document.document_element());
}

bool sniff_graphml(const Opening& opening) {
  const std::string_view tag = opening.lines[0].substr(0, opening.lines[0].find_first_of(" \t>"));
  return tag.starts_with("<?") || tag.starts_with("<!") || tag == "<gexf" || tag == "<html" ||
         (tag.starts_with("<") && has(tag, "graph"));
}

}  // namespace rcrs::detail
