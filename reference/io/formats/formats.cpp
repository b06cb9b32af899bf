// The table of formats, and how a file's format is found in it.
#include "reference/io/formats/formats.hpp"

#include <algorithm>
#include <array>

namespace rcrs {
namespace detail {

Sniffer sniff_gml, sniff_pajek, sniff_konect, sniff_graphml, sniff_node_link, sniff_matrix_market,
    sniff_dimacs, sniff_wmd, sniff_graph6, sniff_pairs, sniff_networkx, sniff_matrix, sniff_counted;
Reader read_gml, read_pajek, read_konect, read_graphml, read_node_link, read_matrix_market, read_dimacs,
    read_wmd, read_pairs, read_networkx, read_matrix, read_counted, read_table;

namespace {

using Mark = FormatEntry::Mark;

/// Among those with the same kind of mark, the first that fits is taken.
constexpr auto format_table = std::to_array<FormatEntry>({
    {InputFormat::table, "table", Mark::none, nullptr, read_table},
    {InputFormat::gml, "gml", Mark::strong, sniff_gml, read_gml},
    {InputFormat::pajek, "pajek", Mark::strong, sniff_pajek, read_pajek},
    {InputFormat::konect, "konect", Mark::strong, sniff_konect, read_konect},
    {InputFormat::graphml, "graphml", Mark::weak, sniff_graphml, read_graphml, " .graphml "},
    {InputFormat::node_link, "node-link", Mark::weak, sniff_node_link, read_node_link},
    {InputFormat::matrix_market, "matrix-market", Mark::weak, sniff_matrix_market, read_matrix_market,
     " .mtx "},
    {InputFormat::dimacs, "dimacs", Mark::weak, sniff_dimacs, read_dimacs, " .col .clq .dimacs ", "DIMACS"},
    {InputFormat::wmd, "wmd", Mark::weak, sniff_wmd, read_wmd, " .wmd ", "a PrefLib pool"},
    {InputFormat::graph6, "graph6", Mark::weak, sniff_graph6, nullptr, " .g6 ", "graph6"},
    {InputFormat::sparse6, "sparse6", Mark::weak, nullptr, nullptr},
    {InputFormat::pairs, "pairs", Mark::weak, sniff_pairs, read_pairs},
    {InputFormat::networkx, "networkx", Mark::weak, sniff_networkx, read_networkx},
    {InputFormat::matrix, "matrix", Mark::none, sniff_matrix, read_matrix},
    {InputFormat::counted, "counted", Mark::none, sniff_counted, read_counted},
});

const FormatEntry* first_to_fit(Mark mark, const Opening& opening) {
  for (const FormatEntry& entry : format_table) {
    if (entry.mark == mark && entry.sniff != nullptr && entry.sniff(opening)) return &entry;
  }
  return nullptr;
}

/// Null leaves the text to the reader of tables, which demands evidence too.
const FormatEntry* detect_format(std::string_view text, std::string_view extension,
                                 const ReadOptions& options) {
  // What rcrs wrote is a table, whatever its vertices are called.
  const std::string_view header = Lines(text).next_without('#').value_or("");
  if (header == "u v x" || header == "u v p value" || header == "u v p value cost") return nullptr;
  Opening opening{text, {}, options};
  Lines lines(text);
  for (auto line = lines.next(); line && opening.lines.size() < 100; line = lines.next())
    opening.lines.push_back(*line);

  if (const FormatEntry* entry = first_to_fit(Mark::strong, opening)) return entry;
  if (options.header_line || !options.columns.empty()) return nullptr;
  if (options.delimiter) return first_to_fit(Mark::none, opening);
  refuse_marked_formats(opening);
  if (const FormatEntry* entry = first_to_fit(Mark::weak, opening)) return entry;
  refuse_lookalikes_of_tables(opening, extension);
  const bool is_stub = std::all_of(opening.lines.begin(), opening.lines.end() - 1,
                                   [](std::string_view line) { return line.starts_with('c'); });
  for (const FormatEntry& entry : format_table) {
    if (is_stub && is_among(extension, entry.extensions)) return &entry;
  }
  return first_to_fit(Mark::none, opening);
}

}  // namespace

const FormatEntry& format_of(std::string_view text, std::string_view extension, const ReadOptions& options) {
  for (const FormatEntry& entry : format_table) {
    if (entry.format == options.format) return entry;
  }
  const FormatEntry* detected = detect_format(text, extension, options);
  return detected != nullptr ? *detected : format_table.front();
}

}  // namespace detail

std::vector<std::pair<std::string, InputFormat>> input_formats() {
  std::vector<std::pair<std::string, InputFormat>> formats;
  formats.reserve(detail::format_table.size());
  for (const auto& entry : detail::format_table) formats.emplace_back(entry.name, entry.format);
  std::ranges::sort(formats, {}, [](const auto& named) { return named.second; });
  return formats;
}

}  // namespace rcrs
