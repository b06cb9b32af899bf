// Node-link JSON, as networkx, D3 and Gephi write it. Ends are ids if they all can be, and positions in
// "nodes" otherwise. It is split as Python's literals are, because a JSON library would round its numbers,
// lose its lines and refuse the NaN that Python writes.
#include <algorithm>
#include <nlohmann/json.hpp>

#include "reference/io/formats/formats.hpp"

namespace rcrs::detail {
namespace {

class NodeLinkReader {
 public:
  explicit NodeLinkReader(std::string_view text) : text_(text), lines_(text) {}

  Listing read(const ReadOptions& options) && {
    std::optional<std::string_view> nodes, links;
    for (const auto& [key, value] : members_of(trimmed(text_))) {
      const std::string name = text_of(key);
      if (name == "directed") listing_.directed = value == "true";
      if (name == "multigraph") listing_.is_multigraph = value == "true";
      if (name == "options") listing_.directed |= has(value, R"("directed")") || has(value, R"("mixed")");
      if (!is_among(name, " nodes links edges ")) continue;
      if (!value.starts_with('[')) fail_at(line_of(key), "{} is not a list; make it one", key);
      if (std::exchange(name == "nodes" ? nodes : links, value))
        fail_at(line_of(key), "{} is a second list of its kind; keep one", key);
    }
    if (!links)
      fail_at(0, "the JSON has no list called links or edges; write it with networkx's node_link_data");
    for (const Member& link : members_of(*links)) read_link(link.value);
    if (nodes) read_nodes(members_of(*nodes), options);
    listing_.names = std::move(nodes ? nodes_ : ends_).release();
    return std::move(listing_);
  }

 private:
  LineNumber line_of(std::string_view part) {
    return lines_.at(static_cast<std::size_t>(part.data() - text_.data()));
  }

  [[noreturn]] void refuse_near(std::string_view near) {
    fail_at(line_of(near), "the JSON is malformed or cut short near {}; repair it", excerpt(near));
  }

  std::vector<Member> members_of(std::string_view whole) {
    std::string_view rest = whole;
    auto members = take_members(rest, 0);
    if (!members || !rest.empty()) refuse_near(rest);
    return std::move(*members);
  }

  /// A missing value is empty. networkx writes the node (0, 1) as a list.
  std::string text_of(std::string_view value) {
    if (value.starts_with('[')) {
      std::string tuple;
      for (const Member& part : members_of(value)) tuple += (tuple.empty() ? "" : ", ") + text_of(part.value);
      return "(" + tuple + ")";
    }
    if (value == "null" || value == "NaN" || value.starts_with('{')) return "";
    if (!value.starts_with('"')) return std::string(value);
    if (value.find_first_of("\\\"", 1) + 1 == value.size())
      return std::string(value.substr(1, value.size() - 2));
    const auto string = nlohmann::json::parse(value, nullptr, false);
    if (!string.is_string()) refuse_near(value);
    return string.get<std::string>();
  }

  /// Gephi keeps an edge's attributes in an object of their own. Those in any other object go by their path.
  void add_attribute(const std::string& name, std::string_view value, LineNumber line) {
    const auto row = static_cast<RowId>(listing_.rows.size());
    if (!value.starts_with('{')) return listing_.set(name, row, trimmed(text_of(value)), line);
    for (const Member& inner : members_of(value))
      add_attribute((name == "attributes" ? "" : name + ".") + text_of(inner.key), inner.value, line);
  }

  /// An edge may also be a list: [source, target, weight].
  void read_link(std::string_view link) {
    static constexpr std::array<const char*, 3> keys{"source", "target", "weight"};
    const LineNumber line = line_of(link);
    std::array<std::optional<Vertex>, 2> ends;
    std::size_t position = 0;
    for (const auto& [key, value] : members_of(link)) {
      if (key.empty() && (position == keys.size() || value.starts_with('{')))
        fail_at(line, "an edge has more than two ends and a weight; write it as an object");
      const std::string name = key.empty() ? keys[position++] : text_of(key);
      if (name != keys[0] && name != keys[1]) {
        add_attribute(name, value, line);
        continue;
      }
      const std::string end = text_of(value);
      require_usable_name(end, line);
      ends_are_numbers_ = ends_are_numbers_ && !has("\"[", value.substr(0, 1));
      if (std::exchange(ends[name == keys[0] ? 0 : 1], ends_.add(end)))
        fail_at(line, "the edge has its {} twice; keep one", name);
    }
    if (!ends[0] || !ends[1]) fail_at(line, "the edge has no {}; add it", keys[ends[0] ? 1 : 0]);
    listing_.add_row({*ends[0], *ends[1]}, line);
  }

  /// Without ids, nodes go by their names or keys if these are distinct, and by their positions otherwise.
  void read_nodes(const std::vector<Member>& nodes, const ReadOptions& options) {
    std::size_t with_id = 0;
    bool are_strings = true;
    for (const Member& node : nodes) {
      std::string_view id = node.value.starts_with('{') ? "" : node.value, name;
      for (const auto& [key, value] : id.empty() ? members_of(node.value) : std::vector<Member>()) {
        if (key == R"("id")") id = value;
        if (key == R"("name")" || (key == R"("key")" && name.empty())) name = value;
      }
      with_id += id.empty() ? 0 : 1;
      if (!id.empty()) declare_node(nodes_, text_of(id), line_of(node.value));
      if (id.empty() && !text_of(name).empty())
        require_usable_name(nodes_.names()[nodes_.add(text_of(name))], line_of(name));
      are_strings = are_strings && has("\"[", (id.empty() ? name : id).substr(0, 1));
    }
    if (with_id > 0 && with_id < nodes.size())
      fail_at(line_of(nodes[0].value), "only some nodes have an id; give one to all");

    const auto all_ends_in = [&](const NameIndex& index) {
      return std::ranges::all_of(ends_.names(), [&](const auto& end) { return index.find(end).has_value(); });
    };
    NameIndex positions(nodes.size());
    for (const std::string& number : numbers_as_names(nodes.size(), 0)) positions.add(number);
    if (nodes_.names().size() != nodes.size()) nodes_ = positions;
    // A number is not the string that spells it, so among string ids it is a position where it can be.
    const bool by_position =
        ends_are_numbers_ && (are_strings ? all_ends_in(positions) || !all_ends_in(nodes_)
                                          : !all_ends_in(nodes_) && all_ends_in(positions));
    if (by_position && with_id > 0 && !listing_.rows.empty())
      options.notice("source and target are not the nodes' ids, so they were read as positions, from 0");
    resolve_ends(listing_, ends_, by_position ? positions : nodes_);
  }

  std::string_view text_;
  LineCounter lines_;
  Listing listing_;
  NameIndex nodes_{text_.size() / 8};
  NameIndex ends_{text_.size() / 8};
  bool ends_are_numbers_ = true;
};

}  // namespace

Listing read_node_link(std::string_view text, const ReadOptions& options) {
  return NodeLinkReader(text).read(options);
}

bool sniff_node_link(const Opening& opening) {
  // In graph6, a graph on 28 or 60 vertices starts with such a bracket too.
  if (!has("{[", opening.lines[0].substr(0, 1)) || is_graph6(opening.lines[0])) return false;
  return has("\"{}[]", trimmed(trimmed(opening.text).substr(1)).substr(0, 1));
}

}  // namespace rcrs::detail
