// Tells the formats apart by their first lines. What has no mark of its own is left to the table reader,
// which demands evidence too.
#include <algorithm>
#include <array>

#include "reference/io/formats/foreign.hpp"
#include "reference/io/formats/formats.hpp"
#include "reference/io/formats/python_text.hpp"
#include "reference/io/quantities.hpp"

namespace rcrs::detail {
namespace {

using Opening = std::vector<std::string_view>;

bool opens_xml(std::string_view text) {
  const std::string_view tag = text.substr(0, std::min<std::size_t>(text.find_first_of(" \t\r\n>"), 100));
  return tag.starts_with("<?") || tag.starts_with("<!") || tag == "<gexf" || tag == "<html" ||
         (tag.starts_with("<") && has(tag, "graph"));
}

bool opens_json(std::string_view text) {
  if (!text.starts_with('{') && !text.starts_with('[')) return false;
  const std::string_view rest = trimmed(text.substr(1));
  return rest.empty() || has("\"{}[]", rest.substr(0, 1));
}

bool opens_dimacs(std::string_view text) {
  Lines lines(text);
  std::size_t edge_lines = 0;
  while (auto line = lines.next()) {
    const std::string_view kind = take_word(*line);
    if (kind == "c" || (kind.starts_with('c') && kind.size() > 1 && has("-=*", kind.substr(1, 1)))) continue;
    const std::string_view first = take_word(*line);
    const bool counted = is_digits(take_word(*line));
    if (kind == "p")
      return first == "edge" || first == "col" ||
             (counted && !resembles_number(first) && is_digits(take_word(*line)));
    // Edge lines without their problem line must not pass for a star around the vertex "e".
    if (kind != "e" || !is_digits(first) || !counted) return false;
    if (++edge_lines == 3) break;
  }
  return edge_lines >= 2;
}

bool opens_current_wmd(const Opening& lines) {
  for (const std::string_view line : lines) {
    if (!line.starts_with('#')) break;
    if (line.starts_with("# NUMBER ALTERNATIVES") || line == "# DATA TYPE: wmd") return true;
  }
  return false;
}

/// "17,108", then "1,Pair 1", then "2,Pair 2".
bool opens_old_wmd(const Opening& lines) {
  const std::size_t comma = lines[0].find(',');
  if (comma == std::string_view::npos || lines.size() < 2) return false;
  if (!is_digits(lines[0].substr(0, comma)) || !is_digits(trimmed(lines[0].substr(comma + 1)))) return false;
  if (!lines[1].starts_with("1,") || resembles_number(trimmed(lines[1].substr(2)))) return false;
  return lines.size() == 2 || lines[2].starts_with('2') || lines[0].starts_with("1,");
}

bool opens_graph6(const Opening& lines) {
  const auto in_alphabet = [](std::string_view line) {
    return std::ranges::all_of(line, [](char c) { return c >= '?' && c <= '~'; });
  };
  const std::string_view first = lines[0];
  if (first.starts_with(">>") && has(first, "6<<")) return true;
  if (first.size() > 1 && has(":&", first.substr(0, 1)) && in_alphabet(first.substr(1))) return true;
  if (!in_alphabet(first)) return false;
  if (lines.size() == 1)
    return is_graph6(first) || first[0] < 'a' ||
           !std::ranges::all_of(first, [](char c) { return c >= 'a' && c <= 'z'; });
  const bool has_cells = std::ranges::any_of(
      lines, [](std::string_view line) { return line.find_first_of(" \t,;") != std::string_view::npos; });
  return has_cells ? is_graph6(first) && is_graph6(lines[1]) : is_graph6(first) || is_graph6(lines[1]);
}

bool opens_pajek(std::string_view text) {
  std::string_view line = Lines(text).next_without('%').value_or("");
  return is_among(lower_case(take_word(line)),
                  " *vertices *network *arcs *edges *arcslist *edgeslist *matrix *description *partition ");
}

bool opens_konect(std::string_view line) {
  if (!line.starts_with('%')) return false;
  line.remove_prefix(1);
  return is_among(take_word(line), " sym asym bip ");
}

/// Chooses among the formats that are rows of cells and nothing more, and says how to get the other reading.
InputFormat choose_among_tables(std::string_view text, const ReadOptions& options) {
  const std::vector<TableSample> samples = sample_table(text, options);
  const auto is_taken = [&](Fit fit, const std::string& format, const std::string& description) {
    if (fit == Fit::likelier)
      advise(options, "read the file as " + description,
             {{"give {} if each row is an edge", "format", "table"}});
    if (fit == Fit::less_likely)
      advise(options, "read each row as an edge",
             {{"give {} if the file is " + description, "format", format}});
    return fit == Fit::likelier;
  };
  if (is_taken(fit_as_matrix(samples, text), "matrix", "an adjacency matrix")) return InputFormat::matrix;
  return is_taken(fit_as_counted(likeliest(samples), text), "counted", "a list that opens with its counts")
             ? InputFormat::counted
             : InputFormat::table;
}

InputFormat format_by_extension(std::string_view extension) {
  using enum InputFormat;
  static constexpr std::array<std::pair<std::string_view, InputFormat>, 7> known{{{".g6", graph6},
                                                                                  {".graphml", graphml},
                                                                                  {".col", dimacs},
                                                                                  {".clq", dimacs},
                                                                                  {".dimacs", dimacs},
                                                                                  {".mtx", matrix_market},
                                                                                  {".wmd", wmd}}};
  for (const auto& [name, format] : known) {
    if (name == extension) return format;
  }
  return table;
}

}  // namespace

InputFormat detect_format(std::string_view text, std::string_view extension, const ReadOptions& options) {
  using enum InputFormat;
  // What rcrs wrote is a table, whatever its vertices are called.
  const std::string_view header = Lines(text).next_without('#').value_or("");
  if (header == "u v x" || header == "u v p value" || header == "u v p value cost") return table;
  if (opens_gml(text)) return gml;
  if (opens_pajek(text)) return pajek;
  if (opens_konect(Lines(text).next().value_or(""))) return konect;
  if (options.header_line || !options.columns.empty()) return table;
  if (options.delimiter) return choose_among_tables(text, options);
  const std::string_view content = trimmed(text);
  Opening opening;
  Lines lines(text);
  for (auto line = lines.next(); line && opening.size() < 100; line = lines.next()) opening.push_back(*line);
  // A graph on 28 or 60 vertices starts with the bracket that would open JSON.
  if (has("[{", content.substr(0, 1)) && is_graph6(opening[0])) return graph6;

  refuse_marked_formats(text);
  if (opens_xml(content)) return graphml;
  if (opens_json(content)) return node_link;
  if (content.starts_with("%%") || lower_case(content.substr(0, 13)) == "%matrixmarket") return matrix_market;
  if (opens_dimacs(text)) return dimacs;

  if (opens_current_wmd(opening) || opens_old_wmd(opening)) return wmd;
  if (opens_graph6(opening)) return graph6;
  const auto first_row = std::ranges::find_if(
      opening, [&](std::string_view line) { return !options.comments || !line.starts_with('#'); });
  refuse_lookalikes_of_tables(text, extension);
  if (opens_pairs(text)) return pairs;
  if (first_row != opening.end() && dictionary_start(*first_row) != std::string_view::npos) return networkx;

  const bool only_dimacs_comments = std::all_of(opening.begin(), opening.end() - 1,
                                                [](std::string_view line) { return line.starts_with('c'); });
  const InputFormat hinted = only_dimacs_comments ? format_by_extension(extension) : table;
  return hinted != table ? hinted : choose_among_tables(text, options);
}

}  // namespace rcrs::detail
