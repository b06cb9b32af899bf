#include "reference/io/formats/formats.hpp"

#include <algorithm>

namespace rcrs::detail {

std::string_view take_python_item(std::string_view& text, std::string_view stops, bool quotes,
                                  LineNumber line) {
  std::size_t depth = 0;
  char quote = 0;
  std::size_t i = 0;
  for (; i < text.size(); ++i) {
    const char c = text[i];
    if (quote != 0) {
      if (c == '\\') ++i;
      if (c == quote) quote = 0;
    } else if (depth == 0 && std::ranges::find(stops, c) != stops.end()) {
      break;
    } else if ((quotes || depth > 0) && (c == '"' || c == '\'')) {
      quote = c;
    } else if (c == '(' || c == '[' || c == '{') {
      require_nesting(++depth + 1, line);
    } else if ((c == ')' || c == ']' || c == '}') && depth > 0) {
      --depth;
    }
  }
  const std::string_view item = text.substr(0, i);
  text.remove_prefix(item.size());
  return trimmed(item);
}

std::optional<std::vector<Member>> take_members(std::string_view& text, LineNumber line) {
  const char close = text.starts_with('(') ? ')' : text.starts_with('[') ? ']' : '}';
  if (close == '}' && !text.starts_with('{')) return std::nullopt;
  std::vector<Member> members;
  for (text = trimmed(text.substr(1)); !text.starts_with(close);) {
    Member& member = members.emplace_back();
    if (close == '}') {
      member.key = take_python_item(text, ":,}", true, line);
      if (member.key.empty() || !text.starts_with(':')) return std::nullopt;
      text.remove_prefix(1);
    }
    member.value = take_python_item(text, close == '}' ? ":,}" : ",)]}", true, line);
    if (member.value.empty() || (!text.starts_with(',') && !text.starts_with(close))) return std::nullopt;
    if (text.starts_with(',')) text = trimmed(text.substr(1));
  }
  text = trimmed(text.substr(1));
  return members;
}

std::vector<std::string_view> take_tuple(std::string_view& text) {
  std::string_view rest = text;
  const auto members = text.starts_with('{') ? std::nullopt : take_members(rest, 0);
  if (!members || members->empty()) return {};
  text = rest;
  std::vector<std::string_view> items(members->size());
  std::ranges::transform(*members, items.begin(), &Member::value);
  return items;
}

bool is_pair(std::string_view text) { return take_tuple(text).size() == 2 && text.empty(); }

std::string_view without_python_quotes(std::string_view text) {
  if (text.starts_with("u'")) text.remove_prefix(1);
  const bool quoted = text.size() >= 2 && has("'\"", text.substr(0, 1)) && text.back() == text.front();
  return quoted ? text.substr(1, text.size() - 2) : text;
}

std::string python_value(std::string_view text) {
  if (text == "None") return "";
  const std::size_t open = text.find('(');
  if (open == npos || !text.ends_with(')')) return std::string(trimmed(without_python_quotes(text)));
  const std::string_view type = text.substr(0, open);
  std::string inside(without_python_quotes(text.substr(open + 1, text.size() - open - 2)));
  if (type == "Fraction" && has(inside, ","))
    return inside.replace(inside.find(','), has(inside, ", ") ? 2 : 1, "/");
  return type == "Decimal" || type.starts_with("np.float") || type.starts_with("np.int") || type == "np.str_"
             ? inside
             : std::string(text);
}

Edge add_ends(std::string_view u, std::string_view v, NameIndex& names, LineNumber line) {
  const auto add = [&](const std::string& name) {
    require_usable_name(name == "nan" ? "" : name, line);
    return names.add(name);
  };
  return {add(python_value(u)), add(python_value(v))};
}

void read_dictionary(std::string_view text, Listing& listing, RowId row, LineNumber line) {
  const auto members = take_members(text, line);
  if (!members || (!text.empty() && !text.starts_with('#')))
    fail_at(line, "the dictionary is malformed or cut short; write it like {{'weight': 0.5}}");
  for (const auto& [key, value] : *members)
    listing.set(without_python_quotes(key), row, python_value(value), line);
}

std::size_t dictionary_start(std::string_view line) {
  for (std::size_t at = line.find('{', 1); at != npos; at = line.find('{', at + 1)) {
    const std::string_view rest = trimmed(line.substr(at + 1));
    const bool has_key = has("'\"}", rest.substr(0, 1)) || rest.starts_with("u'") ||
                         (has(rest.substr(0, 60), ": ") && rest.ends_with('}'));
    if (has(" \t,;", line.substr(at - 1, 1)) && has_key) return at;
  }
  return npos;
}

}  // namespace rcrs::detail
