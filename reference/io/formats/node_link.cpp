// Node-link JSON, as networkx and D3 write it. It is read as a stream of events, which keeps each number's
// digits and builds no document. Ends are ids if they all can be, and positions in "nodes" otherwise.
#include <algorithm>
#include <array>
#include <nlohmann/json.hpp>

#include "reference/io/formats/formats.hpp"

namespace rcrs::detail {
namespace {

/// Lets the handler see how far the parser has read, which its events do not say.
class WatchedCursor {
 public:
  using iterator_category = std::input_iterator_tag;
  using value_type = char;
  using difference_type = std::ptrdiff_t;
  using pointer = const char*;
  using reference = const char&;

  explicit WatchedCursor(const char*& at) : at_(&at) {}
  reference operator*() const { return **at_; }
  WatchedCursor& operator++() {
    ++*at_;
    return *this;
  }
  bool operator==(const WatchedCursor& other) const { return *at_ == *other.at_; }

 private:
  const char** at_;
};

/// A node's id, or an edge's end.
struct JsonName {
  std::string text;
  bool is_string = false;
};

class NodeLinkReader final : public nlohmann::json_sax<nlohmann::json> {
 public:
  explicit NodeLinkReader(std::string_view text) : text_(text), at_(text.data()), lines_(text) {}

  Listing read(const ReadOptions& options) && {
    const char* end = text_.data() + text_.size();
    nlohmann::json::sax_parse(WatchedCursor(at_), WatchedCursor(end), this);
    if (!has_links_)
      fail_at(0, "the JSON has no list called links or edges; write it with networkx's node_link_data");
    if (has_nodes_) {
      resolve_ends(options);
      listing_.names = std::move(nodes_).release();
    } else {
      listing_.names = std::move(ends_).release();
    }
    return std::move(listing_);
  }

  bool null() override { return scalar("", false); }
  bool boolean(bool value) override { return scalar(value ? "true" : "false", false); }
  bool number_integer(number_integer_t value) override { return scalar(std::to_string(value), false); }
  bool number_unsigned(number_unsigned_t value) override { return scalar(std::to_string(value), false); }
  bool number_float(number_float_t, const string_t& written) override {
    std::string digits = written;
    std::ranges::replace(digits, ',', '.');  // the parser puts in the locale's mark
    return scalar(digits, false);
  }
  bool string(string_t& value) override { return scalar(value, true); }
  bool binary(binary_t&) override { return false; }
  bool start_object(std::size_t) override { return open(false); }
  bool start_array(std::size_t) override { return open(true); }
  bool end_object() override { return close(); }
  bool end_array() override { return close(); }

  bool key(string_t& name) override {
    if (depth_ == top_depth || depth_ == item_depth) key_ = name;
    return true;
  }

  bool parse_error(std::size_t, const std::string& token, const nlohmann::json::exception&) override {
    const std::string_view last = trimmed(token);
    const std::size_t start =
        last.size() <= 20 ? 0 : std::min(last.find_first_of(" \",:", last.size() - 20), last.size());
    fail_at(line(), "the JSON is malformed or cut short near {}; repair it, or copy the file again",
            excerpt(last.substr(start)));
  }

 private:
  static constexpr std::size_t top_depth = 1;
  static constexpr std::size_t list_depth = 2;
  static constexpr std::size_t item_depth = 3;
  enum class Section { other, nodes, links };

  LineNumber line() {
    return lines_.at(static_cast<std::size_t>(at_ - text_.data()) - (at_ == text_.data() ? 0 : 1));
  }

  /// Where the value under the current key belongs, if it is a name.
  std::optional<JsonName>* name_slot() {
    if (section_ == Section::other) return nullptr;
    const bool links = section_ == Section::links;
    if (key_ == (links ? "source" : "id")) return &item_names_[0];
    return key_ == (links ? "target" : "name") ? &item_names_[1] : nullptr;
  }

  void set_name(std::optional<JsonName>& slot, JsonName name) {
    if (slot) fail_at(line(), "{} is given twice; keep one", excerpt(key_));
    slot = std::move(name);
  }

  /// An edge may also be a list: [source, target, weight].
  void advance_in_list_item() {
    static constexpr std::array<const char*, 3> keys{"source", "target", "weight"};
    if (!item_is_list_) return;
    if (item_position_ == keys.size())
      fail_at(line(), "an edge has more than two ends and a weight; write it as an object");
    key_ = keys[item_position_++];
  }

  bool open(bool is_list) {
    require_nesting(++depth_, line());
    if (depth_ == top_depth && is_list)
      fail_at(line(), "the JSON is a list; give an object with nodes and links");
    if (depth_ == list_depth) open_section(is_list);
    if (section_ == Section::other) return true;
    if (depth_ == item_depth) {
      if (is_list && section_ == Section::nodes)
        fail_at(line(), "a node is a list; write it as an object with an id");
      item_names_ = {};
      item_line_ = line();
      item_is_list_ = is_list;
      item_position_ = 0;
    } else if (depth_ > item_depth) {
      if (depth_ == item_depth + 1) advance_in_list_item();
      if (depth_ == item_depth + 1 && item_is_list_ && name_slot() == nullptr) {
        fail_at(line(), "an edge's weight is no number; write the edge as an object");
      }
      if (name_slot() == nullptr) return true;
      if (!is_list) fail_at(line(), "{} holds an object; give a string or a number", excerpt(key_));
      add_to_tuple("(");
    }
    return true;
  }

  void open_section(bool is_list) {
    section_ = key_ == "nodes"                      ? Section::nodes
               : key_ == "links" || key_ == "edges" ? Section::links
                                                    : Section::other;
    if (section_ == Section::other) return;
    if (!is_list) fail_at(line(), "{} is not a list; write it with networkx's node_link_data", excerpt(key_));
    if (std::exchange(section_ == Section::nodes ? has_nodes_ : has_links_, true)) {
      fail_at(line(), "{} is a second list of its kind; keep one", excerpt(key_));
    }
  }

  /// networkx writes the node (0, 1) as a list.
  void add_to_tuple(std::string_view part) {
    if (!tuple_.empty() && tuple_.back() != '(') tuple_ += ", ";
    tuple_ += part;
  }

  bool scalar(const std::string& text, bool is_string) {
    if (depth_ == top_depth) {
      if (key_ == "directed") listing_.directed = text == "true";
      if (key_ == "multigraph") listing_.is_multigraph = text == "true";
      open_section(false);
    } else if (section_ == Section::other) {
      return true;
    } else if (depth_ == list_depth) {
      if (section_ == Section::links)
        fail_at(line(), "an edge is not an object; give it a source and a target");
      item_names_ = {JsonName{text, is_string}, std::nullopt};
      item_line_ = line();
      finish_node();
    } else if (depth_ > item_depth) {
      if (!tuple_.empty()) add_to_tuple(text);
    } else {
      advance_in_list_item();
      if (auto* slot = name_slot()) {
        set_name(*slot, {text, is_string});
      } else if (section_ == Section::links) {
        attributes_.set(key_, static_cast<RowId>(listing_.rows.size()), trimmed(text), line());
      }
    }
    return true;
  }

  bool close() {
    if (!tuple_.empty()) {
      tuple_ += ')';
      if (depth_ == item_depth + 1) set_name(*name_slot(), {std::exchange(tuple_, ""), true});
    }
    if (depth_ == item_depth && section_ == Section::nodes) finish_node();
    if (depth_ == item_depth && section_ == Section::links) finish_link();
    if (depth_-- == list_depth) section_ = Section::other;
    return true;
  }

  /// Without ids, nodes go by their names if these are distinct, and by their positions otherwise.
  void finish_node() {
    const bool has_id = item_names_[0].has_value();
    if (node_count_ > 0 && has_id != nodes_have_ids_)
      fail_at(item_line_, "only some nodes have an id; give one to all");
    nodes_have_ids_ = has_id;
    ++node_count_;
    const std::optional<JsonName>& name = item_names_[has_id ? 0 : 1];
    if (!has_id && (!name || name->text.empty())) return;
    require_usable_name(name->text, item_line_);
    if (nodes_.add(name->text) != node_count_ - 1 && has_id) {
      fail_at(item_line_, "the node {} is declared twice; keep one", excerpt(name->text));
    }
    if (!name->is_string) nodes_are_strings_ = false;
  }

  void finish_link() {
    std::array<Vertex, 2> ends{};
    for (std::size_t i = 0; i < 2; ++i) {
      if (!item_names_[i]) fail_at(item_line_, "the edge has no {}; add it", i == 0 ? "source" : "target");
      require_usable_name(item_names_[i]->text, item_line_);
      if (item_names_[i]->is_string) ends_are_numbers_ = false;
      ends[i] = ends_.add(item_names_[i]->text);
    }
    listing_.add_row({ends[0], ends[1]}, item_line_);
  }

  void resolve_ends(const ReadOptions& options) {
    if (nodes_.names().size() != node_count_) {
      nodes_ = NameIndex();
      for (const std::string& number : numbers_as_names(node_count_, 0)) nodes_.add(number);
    }
    const auto is_id = [&](const std::string& end) { return nodes_.find(end).has_value(); };
    const auto is_position = [&](const std::string& end) {
      return parse_count(end).value_or(node_count_) < node_count_;
    };
    const bool ids_fit = std::ranges::all_of(ends_.names(), is_id);
    const bool positions_fit = std::ranges::all_of(ends_.names(), is_position);
    // A number is not the string that spells it, so among string ids it is a position where it can be.
    const bool by_position =
        ends_are_numbers_ && (nodes_are_strings_ ? positions_fit || !ids_fit : positions_fit && !ids_fit);
    if (by_position && nodes_have_ids_ && !listing_.rows.empty()) {
      options.notice(
          "source and target are not the nodes' ids, so they were read as positions in the list of nodes, "
          "from 0");
    }

    for (RowId row = 0; row < listing_.rows.size(); ++row) {
      for (Vertex* end : {&listing_.rows[row].u, &listing_.rows[row].v}) {
        const std::string& name = ends_.names()[*end];
        if (by_position ? !is_position(name) : !is_id(name)) {
          fail_at(listing_.lines[row], "the edge's end {} is no node; declare it, or correct the edge",
                  excerpt(name));
        }
        *end = by_position ? static_cast<Vertex>(*parse_count(name)) : *nodes_.find(name);
      }
    }
  }

  std::string_view text_;
  const char* at_;
  LineCounter lines_;

  std::size_t depth_ = 0;
  Section section_ = Section::other;
  std::string key_;
  /// A node's id and name, or an edge's source and target.
  std::array<std::optional<JsonName>, 2> item_names_;
  LineNumber item_line_ = 0;
  bool item_is_list_ = false;
  std::size_t item_position_ = 0;
  std::string tuple_;

  Listing listing_;
  AttributeIndex attributes_{listing_};
  NameIndex nodes_;
  /// The ends as written. Rows refer to these until the nodes are known.
  NameIndex ends_;
  std::size_t node_count_ = 0;
  bool has_nodes_ = false;
  bool has_links_ = false;
  bool nodes_have_ids_ = false;
  bool nodes_are_strings_ = true;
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
