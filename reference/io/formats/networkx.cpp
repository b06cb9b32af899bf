// What networkx's write_edgelist writes: two names and a Python dictionary a line. Nothing is evaluated.
#include "reference/io/formats/formats.hpp"

namespace rcrs::detail {
namespace {

/// Removes and returns the text up to the first of `stops` outside brackets and, if `quotes`, strings.
std::string_view take_python_item(std::string_view& text, std::string_view stops, bool quotes,
                                  LineNumber line) {
  std::size_t depth = 0;
  char quote = 0;
  std::size_t i = 0;
  for (; i < text.size(); ++i) {
    const std::string_view c = text.substr(i, 1);
    if (quote != 0) {
      if (c == "\\") ++i;
      if (c[0] == quote) quote = 0;
    } else if (depth == 0 && has(stops, c)) {
      break;
    } else if ((quotes || depth > 0) && has("'\"", c)) {
      quote = c[0];
    } else if (has("([{", c)) {
      require_nesting(++depth, line);
    } else if (has(")]}", c) && depth > 0) {
      --depth;
    }
  }
  const std::string_view item = text.substr(0, i);
  text.remove_prefix(item.size());
  return trimmed(item);
}

std::string_view without_python_quotes(std::string_view text) {
  if (text.starts_with("u'")) text.remove_prefix(1);
  const bool quoted = text.size() >= 2 && has("'\"", text.substr(0, 1)) && text.back() == text.front();
  return quoted ? text.substr(1, text.size() - 2) : text;
}

/// Unwraps Fraction(1, 3), Decimal('0.1') and np.float64(0.1).
std::string python_value(std::string_view text) {
  if (text == "None") return "";
  const std::size_t open = text.find('(');
  if (open == std::string_view::npos || !text.ends_with(')'))
    return std::string(trimmed(without_python_quotes(text)));
  const std::string_view type = text.substr(0, open);
  std::string inside(without_python_quotes(text.substr(open + 1, text.size() - open - 2)));
  if (type == "Fraction" && has(inside, ",")) return inside.replace(inside.find(','), 1, "/");
  return type == "Decimal" || type.starts_with("np.float") || type.starts_with("np.int") ? inside
                                                                                         : std::string(text);
}

void read_dictionary(std::string_view text, AttributeIndex& attributes, RowId row, LineNumber line) {
  const auto require = [&](bool well_formed) {
    if (!well_formed)
      fail_at(line, "the dictionary is malformed or cut short; write it like {{'weight': 0.5}}");
  };
  for (text = trimmed(text.substr(1)); !text.starts_with('}');) {
    const std::string_view key = take_python_item(text, ":,}", true, line);
    require(!key.empty() && text.starts_with(':'));
    text.remove_prefix(1);
    const std::string_view value = take_python_item(text, ":,}", true, line);
    require(!value.empty() && !text.empty() && !text.starts_with(':'));
    attributes.set(without_python_quotes(key), row, python_value(value), line);
    if (text.starts_with(',')) text = trimmed(text.substr(1));
  }
  text = trimmed(text.substr(1));
  require(text.empty() || text.starts_with('#'));
}

}  // namespace

std::size_t dictionary_start(std::string_view line) {
  for (std::size_t at = line.find('{', 1); at != std::string_view::npos; at = line.find('{', at + 1)) {
    const std::string_view rest = trimmed(line.substr(at + 1));
    if (has(" \t,;", line.substr(at - 1, 1)) && (has("'\"}", rest.substr(0, 1)) || rest.starts_with("u'")))
      return at;
  }
  return std::string_view::npos;
}

Listing read_networkx(std::string_view text, const ReadOptions& options) {
  Listing listing;
  AttributeIndex attributes(listing);
  NameIndex names;
  Lines lines(text);
  while (const auto whole = lines.next()) {
    const LineNumber line = lines.number();
    const std::size_t open = dictionary_start(*whole);
    if (options.comments && whole->starts_with('#')) {
      if (open == std::string_view::npos || is_blank((*whole)[1])) continue;
      fail_at(line, "this could be a comment, or an edge whose name starts with #",
              {{"give {} if it is an edge", "comments", "false"}, {"put a space after the #"}});
    }
    if (open == std::string_view::npos)
      fail_at(line, "the line has no dictionary; end it with {{}}, or copy the file again");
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
    if (u.empty() || v.empty() || !ends.empty()) {
      fail_at(line,
              "there must be two names before the dictionary; if names hold spaces, write the list with "
              "delimiter=','");
    }
    const Vertex first = names.add(u);
    read_dictionary(whole->substr(open), attributes, listing.add_row({first, names.add(v)}, line), line);
  }
  listing.names = std::move(names).release();
  return listing;
}

}  // namespace rcrs::detail
