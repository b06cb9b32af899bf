// What networkx's write_edgelist writes: two names and a Python dictionary a line. Nothing is evaluated.
#include "reference/io/formats/formats.hpp"

namespace rcrs::detail {

Listing read_networkx(std::string_view text, const ReadOptions& options) {
  Listing listing;
  NameIndex names(text.size() / 4);
  Lines lines(text);
  while (const auto whole = lines.next()) {
    const LineNumber line = lines.number();
    const std::size_t open = dictionary_start(*whole);
    if (options.comments && whole->starts_with('#')) {
      if (open == npos || is_blank((*whole)[1])) continue;
      refuse(line, {keep_hashes(), {"put a space after the #"}},
             "this could be a comment, or an edge whose name starts with #");
    }
    if (open == npos) fail_at(line, "the line has no dictionary; end it with {{}}, or copy the file again");
    std::string_view ends = trimmed(whole->substr(0, open));
    std::string_view delimiters = " \t";
    if (ends.ends_with(',') || ends.ends_with(';')) {
      delimiters = ends.substr(ends.size() - 1);
      ends.remove_suffix(1);
    } else if ((*whole)[open - 1] == '\t' && has(ends, "\t")) {
      delimiters = "\t";
    }
    const std::string_view u = take_python_item(ends, delimiters, false, line);
    ends = trimmed(ends.substr(ends.empty() ? 0 : 1));
    const std::string_view v = take_python_item(ends, delimiters, false, line);
    if (u.empty() || v.empty() || !ends.empty())
      fail_at(line, "two names are due before the dictionary; if they hold spaces, use delimiter=','");
    const Vertex first = names.add(u);
    read_dictionary(whole->substr(open), listing, listing.add_row({first, names.add(v)}, line), line);
  }
  listing.names = std::move(names).release();
  return listing;
}

bool sniff_networkx(const Opening& opening) {
  for (const std::string_view line : opening.lines) {
    if (!opening.options.comments || !line.starts_with('#')) return dictionary_start(line) != npos;
  }
  return false;
}

}  // namespace rcrs::detail
