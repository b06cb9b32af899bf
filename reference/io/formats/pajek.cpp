// Pajek's .net and .paj files. A line that starts with * opens a section, and vertices are numbered from 1.
// In a two-mode network, "*Vertices n k" puts the first k on one side. What follows an edge's weight or a
// vertex's label is for drawing, and is ignored.
#include "reference/io/formats/formats.hpp"

namespace rcrs::detail {
namespace {

class PajekReader {
 public:
  PajekReader(std::string_view text, const ReadOptions& options)
      : text_(text), options_(options), lines_(text) {}

  Listing read() && {
    while (auto line = lines_.next()) {
      if (has("%#", line->substr(0, 1))) continue;
      if (line->starts_with('*')) {
        open_section(*line);
      } else if (section_ == "*vertices") {
        read_vertex(*line);
      } else if (section_ == "*edges" || section_ == "*arcs") {
        if (auto rest = *line; take_word(rest).ends_with(':')) line = rest;  // It numbered the relation.
        const Vertex u = take_vertex(*line), v = take_vertex(*line);
        add_link(u, v, take_weight(*line));
      } else if (section_ == "*edgeslist" || section_ == "*arcslist") {
        for (const Vertex u = take_vertex(*line); !line->empty();) add_link(u, take_vertex(*line), "");
      } else if (section_ == "*matrix") {
        while (!line->empty()) read_matrix_entry(take_word(*line));
      } else if (!is_past_network_) {
        fail_at(lines_.number(), "this stands outside any section; start it with % if it is a comment");
      }
    }
    close_section();
    if (!has_links_)
      fail_at(lines_.number(), "the file seems cut short before its edges; copy it again, or add *Edges");
    require_complete(text_, 0, 0, "edges", 0, options_);
    listing_.may_have_placeholder_weights = true;
    adopt_labels(listing_, std::move(labels_), options_);
    return std::move(listing_);
  }

 private:
  void open_section(std::string_view line) {
    close_section();
    const std::string keyword = lower_case(take_word(line));
    section_ = keyword == "*bipartite" ? "*edges" : keyword == "*links" ? "*arcs" : keyword;  // Infomap's
    section_line_ = lines_.number();
    if (keyword == "*network" && has_vertices_)
      fail_at(section_line_, "this is a second network; put each in a file of its own");
    // A project file goes on with partitions and vectors, which have a *Vertices line of their own.
    if (is_among(keyword, " *partition *vector *permutation *cluster *hierarchy ")) is_past_network_ = true;
    if (keyword == "*network") is_past_network_ = false;
    if (is_past_network_ || is_among(keyword, " *network *description *date *author *title *source "))
      return section_.clear();

    if (keyword == "*vertices" && !std::exchange(has_vertices_, true)) {
      has_count_ = !line.empty();
      if (has_count_)
        labels_ = listing_.names = numbers_as_names(declared_vertex_count(take_word(line), section_line_), 1);
      first_side_ = parse_count(take_word(line)).value_or(0);
      if (first_side_ > labels_.size())
        fail_at(section_line_, "one side has more vertices than the network; correct the counts");
    } else if (!is_among(section_, " *edges *arcs *edgeslist *arcslist *matrix ")) {
      fail_at(section_line_, "the section {} is repeated or unknown; remove it", excerpt(keyword));
    } else if (!has_vertices_) {
      fail_at(section_line_, "the number of vertices must come first; add '*Vertices N'");
    } else {
      has_links_ = true;
    }
  }

  void close_section() {
    if (section_ == "*matrix")
      require_count(matrix_height() * matrix_width(), matrix_entries_, "entries", section_line_);
    matrix_entries_ = 0;
  }

  Vertex take_vertex(std::string_view& line) const {
    return numbered_vertex(take_word(line), base_, labels_.size(), lines_.number());
  }

  /// What follows the ends is a weight unless it opens a parameter for drawing, such as "c Blue", or a time.
  std::string_view take_weight(std::string_view& line) const {
    const std::string_view word = take_word(line);
    if (word.empty() || word[0] == '[' || (is_letter(word[0]) && !line.empty())) return "";
    require_weight(word, lines_.number());
    return word;
  }

  void read_vertex(std::string_view line) {
    if (!has_count_) {  // Infomap may leave out the count, and start from 0.
      if (labels_.empty() && line.starts_with('0')) base_ = 0;
      labels_.push_back(listing_.names.emplace_back(std::to_string(base_ + labels_.size())));
    }
    const Vertex v = take_vertex(line);
    line = trimmed(line);
    // Pajek has no escapes, but igraph puts a backslash before a quote.
    const bool is_quoted = line.starts_with('"'),
               has_escapes = is_quoted && std::ranges::count(line, '"') > 2 && has(line, "\\\"");
    if (is_quoted && line.find('"', 1) == npos) fail_at(lines_.number(), "a quote is never closed; close it");
    const std::string_view label = without_python_quotes(has_escapes ? take_python_item(line, " \t", true, 0)
                                                         : is_quoted ? line.substr(0, line.find('"', 1) + 1)
                                                                     : take_word(line));
    if (label.empty()) return;
    labels_[v] = label;
    for (std::size_t at = 0; (at = labels_[v].find("\\\"", at)) != npos;) labels_[v].erase(at++, 1);
    labels_[v] = without_entities(labels_[v]);
  }

  std::size_t matrix_height() const { return first_side_ > 0 ? first_side_ : labels_.size(); }
  std::size_t matrix_width() const { return labels_.size() - first_side_; }

  void read_matrix_entry(std::string_view word) {
    require_weight(word, lines_.number());
    const std::size_t at = matrix_entries_++;
    if (at >= matrix_height() * matrix_width() || spells_zero(word)) return;
    add_link(static_cast<Vertex>(at / matrix_width()), static_cast<Vertex>(first_side_ + at % matrix_width()),
             word);
  }

  void add_link(Vertex u, Vertex v, std::string_view weight) {
    const bool is_edge = section_.starts_with("*edges");
    listing_.directed = listing_.directed || (!is_edge && first_side_ == 0);
    if (options_.two_sided && first_side_ > 0 && v < u) std::swap(u, v);
    const RowId row = listing_.add_row({u, v}, lines_.number());
    if (is_edge && options_.arcs == Arcs::mutual) listing_.attribute("directed").set(row, "false");
    if (weight.empty()) return;
    Attribute& weights = listing_.attribute("weight");
    weights.set_default("1");
    weights.set(row, weight);
  }

  std::string_view text_;
  const ReadOptions& options_;
  Lines lines_;
  Listing listing_;
  std::vector<std::string> labels_;
  std::string section_;
  LineNumber section_line_ = 0;
  /// The vertices on the first side of a two-mode network, and otherwise 0.
  std::size_t first_side_ = 0;
  std::size_t matrix_entries_ = 0;
  std::size_t base_ = 1;
  bool has_count_ = true;
  bool has_vertices_ = false;
  bool has_links_ = false;
  bool is_past_network_ = false;
};

}  // namespace

Listing read_pajek(std::string_view text, const ReadOptions& options) {
  return PajekReader(text, options).read();
}

bool sniff_pajek(const Opening& opening) {
  const auto first = std::ranges::find_if(opening.lines, [](auto l) { return l[0] != '%' && l[0] != '#'; });
  std::string_view line = first == opening.lines.end() ? "" : *first;
  return is_among(lower_case(take_word(line)),
                  " *vertices *network *arcs *edges *arcslist *edgeslist *matrix *description *partition ");
}

}  // namespace rcrs::detail
