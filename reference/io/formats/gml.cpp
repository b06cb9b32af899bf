// GML, as networkx, igraph, Gephi, yEd and Graphviz write it: keys with values, where a value may be a list
// of more in brackets. igraph's C library reads GML and Pajek too, but turns every number into a double.
#include "reference/io/formats/formats.hpp"
#include "reference/io/roles.hpp"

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

    // An edge may come before its ends, so they are looked up last.
    for (RowId row = 0; row < listing_.rows.size(); ++row) {
      for (Vertex* end : {&listing_.rows[row].u, &listing_.rows[row].v}) {
        const auto node = ids_.find(ends_.names()[*end]);
        if (!node)
          fail_at(listing_.lines[row], "the edge's end {} is no node; declare it, or correct the edge",
                  excerpt(ends_.names()[*end]));
        *end = *node;
      }
    }
    listing_.may_have_placeholder_weights = true;
    listing_.names = std::move(ids_).release();
    adopt_labels(listing_, std::move(labels_), options);
    return std::move(listing_);
  }

 private:
  struct Entry {
    std::string_view key;
    Token value;
  };

  LineNumber line() { return lines_.at(text_.size() - rest_.size()); }

  std::optional<Token> next_token() {
    while (true) {
      const auto token = with_place([&] { return at_line(line(), ""); }, [&] { return take_token(rest_); });
      if (!token || token->is_quoted || !token->text.starts_with('#')) return token;
      rest_.remove_prefix(std::min(rest_.find_first_of("\r\n"), rest_.size()));
    }
  }

  /// Gives nothing at the end of the list, which at depth 0 is the end of the file.
  std::optional<Entry> next_entry(std::size_t depth) {
    const auto key = next_token();
    if (depth == 0 ? !key : key && key->is("]")) return std::nullopt;
    if (key && (key->is_quoted || !(is_letter(key->text[0]) || key->text[0] == '_'))) {
      fail_at(line(), "{} stands where a key is due; put quotes around text that holds a space",
              excerpt(key->text));
    }
    const auto value = next_token();
    if (!value) fail_at(line(), "the file ends inside a list; it seems cut short, so copy it again");
    if (value->is("]")) fail_at(line(), "the key {} has no value; give it one", excerpt(key->text));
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
    require_usable_name(fields["id"], start);
    if (ids_.add(fields["id"]) != labels_.size())
      fail_at(start, "the node {} is declared twice; keep one", excerpt(fields["id"]));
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
        attributes_.set(entry->key, row, trimmed(value), line());
      } else {
        attributes_[entry->key].set(row, trimmed(value));  // A list is written as one key that repeats.
      }
    }
    if (!source || !target) fail_at(start, "the edge has no {}; add it", source ? "target" : "source");
    listing_.add_row({*source, *target}, start);
  }

  std::string_view text_;
  std::string_view rest_;
  LineCounter lines_;
  Listing listing_;
  AttributeIndex attributes_{listing_};
  NameIndex ids_;
  /// The ends as written. Rows refer to these until the nodes are known.
  NameIndex ends_;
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
