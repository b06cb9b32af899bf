// The checks and the steps that several formats share.
#include <charconv>
#include <pugixml.hpp>

#include "reference/io/formats/formats.hpp"

namespace rcrs::detail {

Vertex numbered_vertex(std::string_view word, std::size_t base, std::size_t count, LineNumber line) {
  if (word.empty()) fail_at(line, "an end of the edge is missing; complete the line, or copy the file again");
  const auto number = parse_count(word);
  if (!number || *number < base || *number - base >= count)
    fail_at(line, "{} is not one of the {} vertex numbers that start at {}; correct it, or the declared size",
            excerpt(word), count, base);
  return static_cast<Vertex>(*number - base);
}

std::uint64_t declared_count(std::string_view word, std::string_view noun, LineNumber line,
                             std::size_t limit) {
  const auto count = parse_count(word);
  if (!count) fail_at(line, "{} is not a number of {}; write a whole number", excerpt(word), noun);
  if (*count > limit)
    fail_at<LimitError>(line, "{} {} are past the limit of {}; correct the count, or split the graph",
                        excerpt(word), noun, limit);
  return *count;
}

void require_weight(std::string_view word, LineNumber line) {
  if (word.empty()) fail_at(line, "the weight is missing; complete the line, or copy the file again");
  if (!resembles_number(word) || has(word, ","))
    fail_at(line, "{} is not a number; write one like 0.25", excerpt(word));
}

bool spells_zero(std::string_view number) {
  return number.substr(0, number.find_first_of("eE/")).find_first_of("123456789") == npos;
}

bool add_unused_numbers(Listing& listing, std::size_t count, std::size_t base) {
  std::vector<bool> is_used(count);
  for (const std::string& name : listing.names) {
    const auto number = parse_count(name);
    if (!number || *number < base || *number - base >= count || is_used[*number - base]) return false;
    is_used[*number - base] = true;
  }
  for (std::size_t i = 0; i < count; ++i) {
    if (!is_used[i]) listing.names.push_back(std::to_string(base + i));
  }
  return true;
}

void adopt_labels(Listing& listing, std::vector<std::string> labels, const ReadOptions& options) {
  NameIndex distinct;
  for (const std::string& label : labels) {
    if (!label.empty()) distinct.add(label);
  }
  if (distinct.names().size() == listing.names.size()) {
    listing.names = std::move(labels);
  } else if (!distinct.names().empty()) {
    options.notice("the names are not all distinct, so the vertices go by their numbers");
  }
}

void require_count(std::uint64_t declared, std::uint64_t found, std::string_view noun, LineNumber line) {
  if (declared == found) return;
  fail_at(line, "the file declares {} {} but has {}; {}correct the count", declared, noun, found,
          found < declared ? "it seems cut short, so copy it again or " : "");
}

void require_complete(std::string_view text, std::uint64_t declared, std::uint64_t found,
                      std::string_view noun, LineNumber declaring_line, const ReadOptions& options) {
  require_count(declared, found, noun, declaring_line);
  if (!is_line_end(text.back()))
    options.notice("the last line has no line end; check that it was not cut short");
}

void require_usable_name(std::string_view name, LineNumber line) {
  if (name.empty()) fail_at(line, "a vertex's id is missing or empty; give it one");
  if (name.find('\0') != npos || valid_utf8_prefix(name) < name.size())
    fail_at(line, "a vertex's id holds a character that is not text; rename it");
}

void declare_node(NameIndex& nodes, std::string_view id, LineNumber line) {
  require_usable_name(id, line);
  const std::size_t known = nodes.names().size();
  if (nodes.add(id) < known) fail_at(line, "the node {} is declared twice; keep one", excerpt(id));
}

void resolve_ends(Listing& listing, const NameIndex& ends, const NameIndex& nodes) {
  for (RowId row = 0; row < listing.rows.size(); ++row) {
    for (Vertex* end : {&listing.rows[row].u, &listing.rows[row].v}) {
      const std::string& name = ends.names()[*end];
      const auto node = nodes.find(name);
      if (!node) fail_at(listing.lines[row], "the end {} is no node; declare it", excerpt(name));
      *end = *node;
    }
  }
}

std::string without_entities(std::string_view text) {
  // These are the characters from U+00C0 on.
  constexpr std::string_view letters =
      " Agrave Aacute Acirc Atilde Auml Aring AElig Ccedil Egrave Eacute Ecirc Euml Igrave Iacute Icirc "
      "Iuml ETH Ntilde Ograve Oacute Ocirc Otilde Ouml times Oslash Ugrave Uacute Ucirc Uuml Yacute THORN "
      "szlig agrave aacute acirc atilde auml aring aelig ccedil egrave eacute ecirc euml igrave iacute "
      "icirc iuml eth ntilde ograve oacute ocirc otilde ouml divide oslash ugrave uacute ucirc uuml yacute "
      "thorn yuml ";
  static const std::map<std::string_view, std::uint32_t> named{
      {"amp", '&'}, {"quot", '"'}, {"lt", '<'}, {"gt", '>'}, {"apos", '\''}};
  std::string plain;
  for (std::size_t i = 0; i < text.size(); ++i) {
    const std::size_t size = text[i] == '&' ? text.substr(i, 12).find(';') : npos;
    const std::string_view name = size == npos ? "" : text.substr(i + 1, size - 1);
    std::uint32_t code = named.contains(name) ? named.at(name) : 0;
    const std::size_t letter = is_among(name, letters) ? letters.find(fmt::format(" {} ", name)) : npos;
    if (letter != npos)
      code = 0xC0 + static_cast<unsigned>(std::ranges::count(letters.substr(0, letter), ' '));
    const bool is_hex = name.starts_with("#x");
    if (name.starts_with('#'))
      std::from_chars(name.data() + (is_hex ? 2 : 1), name.data() + name.size(), code, is_hex ? 16 : 10);
    if (code == 0 || code > 0x10FFFF || code >> 11U == 0x1B) {
      plain += text[i];
    } else {
      plain += pugi::as_utf8(std::wstring(1, static_cast<wchar_t>(code)));
      i += size;
    }
  }
  return plain;
}

void require_nesting(std::size_t depth, LineNumber line) {
  if (depth > max_nesting)
    fail_at<LimitError>(line, "the nesting is past the limit of {} levels; flatten the file", max_nesting);
}

}  // namespace rcrs::detail
