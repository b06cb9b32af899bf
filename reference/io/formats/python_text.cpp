#include "reference/io/formats/python_text.hpp"

#include "reference/io/formats/formats.hpp"

namespace rcrs::detail {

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

std::string python_value(std::string_view text) {
  if (text == "None") return "";
  const std::size_t open = text.find('(');
  if (open == std::string_view::npos || !text.ends_with(')'))
    return std::string(trimmed(without_python_quotes(text)));
  const std::string_view type = text.substr(0, open);
  std::string inside(without_python_quotes(text.substr(open + 1, text.size() - open - 2)));
  if (type == "Fraction" && has(inside, ",")) return inside.replace(inside.find(','), 1, "/");
  return type == "Decimal" || type.starts_with("np.float") || type.starts_with("np.int") || type == "np.str_"
             ? inside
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

std::size_t dictionary_start(std::string_view line) {
  for (std::size_t at = line.find('{', 1); at != std::string_view::npos; at = line.find('{', at + 1)) {
    const std::string_view rest = trimmed(line.substr(at + 1));
    const bool has_key = has("'\"}", rest.substr(0, 1)) || rest.starts_with("u'") ||
                         (has(rest.substr(0, 60), ": ") && rest.ends_with('}'));
    if (has(" \t,;", line.substr(at - 1, 1)) && has_key) return at;
  }
  return std::string_view::npos;
}

}  // namespace rcrs::detail
