// GML, as networkx, igraph, Gephi, yEd and Graphviz write it: keys with values, where a value may be a list
// of more in brackets. igraph's C library reads GML and Pajek too, but turns every number into a double.
#include "reference/io/formats/formats.hpp"

namespace rcrs::detail {
namespace {

class GmlReader {
 public:
  explicit GmlReader(std::string_view text) : text_(text), rest_(text), lines_(text) {}

  /// Moves into the list under the key `graph`, and returns false if there is none.
  bool find_graph() {
    while (const auto entry = next_entry(0)) {
      if (entry->key == "graph" && entry->value.is("[")) return true;
      skip(*entry, 0);
    }
    return false;
  }

  Listing read(const ReadOptions& options) && {
    if (!find_graph()) fail_at(0, "there is no list called graph; open one with 'graph ['");
    while (const auto entry = next_entry(1)) {
      if (entry->key == "directed") listing_.directed = entry->value.text == "1";
      if (entry->key == "multigraph") listing_.is_multigraph = entry->value.text == "1";
      if (entry->key == "node" && entry->value.is("[")) {
        read_node();
      } else if (entry->key == "edge" && entry->value.is("[")) {
        read_edge();
      } else {
        skip(*entry, 1);
      }
    }
    if (find_graph()) fail_at(line(), "this is a second graph; put each graph in a file of its own");

    resolve_ends(listing_, ends_, ids_);
    listing_.may_have_placeholder_weights = true;
    listing_.names = std::move(ids_).release();
    adopt_labels(listing_, std::move(labels_), options);
    return std::move(listing_);
  }

 private:
  struct Token {
    std::string_view text;
    bool is_quoted = false;
    bool is(std::string_view word) const { return !is_quoted && text == word; }
  };
  struct Entry {
    std::string_view key;
    Token value;
  };

  LineNumber line() { return lines_.at(static_cast<std::size_t>(rest_.data() - text_.data())); }

  /// The next word, bracket or string in quotes.
  std::optional<Token> next_token() {
    for (rest_ = trimmed(rest_); rest_.starts_with('#'); rest_ = trimmed(rest_))
      rest_.remove_prefix(std::min(rest_.find_first_of("\r\n"), rest_.size()));
    if (rest_.empty()) return std::nullopt;
    if (rest_[0] == '"') {
      const std::size_t close = rest_.find('"', 1);
      if (close == npos) fail_at(line(), "a quote is never closed; close it, or copy the file again");
      return Token{std::exchange(rest_, rest_.substr(close + 1)).substr(1, close - 1), true};
    }
    const std::size_t size = std::clamp<std::size_t>(rest_.find_first_of(" \t\r\n[]\""), 1, rest_.size());
    return Token{std::exchange(rest_, rest_.substr(size)).substr(0, size)};
  }

  /// Gives nothing at the end of the list, which at depth 0 is the end of the file.
  std::optional<Entry> next_entry(std::size_t depth) {
    const auto key = next_token();
    if (depth == 0 ? !key : key && key->is("]")) return std::nullopt;
    if (key && (key->is_quoted || !(is_letter(key->text[0]) || key->text[0] == '_')))
      fail_at(line(), "{} stands where a key is due; quote text that holds a space", excerpt(key->text));
    auto value = next_token();
    if (!value) fail_at(line(), "the file ends inside a list; it seems cut short, so copy it again");
    if (value->is("]")) fail_at(line(), "the key {} has no value; give it one", excerpt(key->text));
    // Gephi has one key on each line, and no quotes around an id that holds a space.
    if (is_gephis_ && !value->is_quoted && is_among(key->text, " id source target ")) {
      const std::string_view more = rest_.substr(0, rest_.find_first_of("\r\n[]\""));
      if (rest_.size() > more.size() && is_line_end(rest_[more.size()])) {
        value->text = trimmed({value->text.data(), value->text.size() + more.size()});
        rest_.remove_prefix(more.size());
      }
    }
    is_gephis_ = is_gephis_ || (key->text == "Creator" && value->text == "Gephi");
    return Entry{key->text, *value};
  }

  void skip(const Entry& entry, std::size_t depth) {
    if (!entry.value.is("[")) return;
    require_nesting(depth + 1, line());
    while (const auto inner = next_entry(depth + 1)) skip(*inner, depth + 1);
  }

  void read_node() {
    const LineNumber start = line();
    std::map<std::string_view, std::string> fields;
    while (const auto entry = next_entry(2)) {
      if (!entry->value.is("[")) fields.emplace(entry->key, without_entities(entry->value.text));
      skip(*entry, 2);
    }
    declare_node(ids_, fields["id"], start);
    // igraph and Graphviz keep a vertex's name under `name`, and may add a label for drawing it.
    labels_.push_back(fields[fields["label"].empty() || fields["label"] == "\\N" ? "name" : "label"]);
  }

  void read_edge() {
    const LineNumber start = line();
    const auto row = static_cast<RowId>(listing_.rows.size());
    std::optional<Vertex> source, target;
    while (const auto entry = next_entry(2)) {
      const std::string value = without_entities(entry->value.text);
      if (entry->value.is("[")) {
        skip(*entry, 2);
      } else if (entry->key == "source" || entry->key == "target") {
        if (std::exchange(entry->key == "source" ? source : target, ends_.add(value)))
          fail_at(line(), "the edge has its {} twice; keep one", entry->key);
      } else if (holds_numbers(role_of(entry->key))) {
        listing_.set(entry->key, row, trimmed(value), line());
      } else {
        listing_.attribute(entry->key).set(row, trimmed(value));  // A list repeats its key.
      }
    }
    if (!source || !target) fail_at(start, "the edge has no {}; add it", source ? "target" : "source");
    listing_.add_row({*source, *target}, start);
  }

  std::string_view text_;
  std::string_view rest_;
  LineCounter lines_;
  Listing listing_;
  NameIndex ids_, ends_;
  bool is_gephis_ = false;
  std::vector<std::string> labels_;
};

}  // namespace

bool sniff_gml(const Opening& opening) {
  try {
    return GmlReader(opening.text.substr(0, 1U << 16U)).find_graph();
  } catch (const InputError&) {
    return false;
  }
}

Listing read_gml(std::string_view text, const ReadOptions& options) { return GmlReader(text).read(options); }

}  // namespace rcrs::detail
