#include "reference/io/text.hpp"

#include <algorithm>
#include <array>
#include <charconv>
#include <limits>
#include <utility>

#include "rcrs/reference/number.hpp"

namespace rcrs::detail {

std::string line_name(LineNumber line) {
  if (line == before_first_row) return "the titles";
  return line > before_first_row ? fmt::format("row {}", line - before_first_row)
                                 : fmt::format("line {}", line);
}

std::string at_line(LineNumber line, const std::string& message) {
  return line == 0 ? message : line_name(line) + ": " + message;
}

bool is_digits(std::string_view text) { return !text.empty() && std::ranges::all_of(text, is_digit); }

constexpr std::array<std::string_view, 12> kinds_of_space{
    " ", "\t", "\n", "\r", "\u00A0", "\u202F", "\u200B", "\uFEFF", "\u2002", "\u2003", "\u2009", "\u3000"};

std::string with_plain_spaces(std::string_view text) {
  if (std::ranges::all_of(text, [](char c) { return c >= ' ' && c <= '~'; })) return std::string(text);
  std::string plain;
  while (!text.empty()) {
    const auto space =
        std::ranges::find_if(kinds_of_space, [&](auto kind) { return text.starts_with(kind); });
    plain += space == kinds_of_space.end() ? text[0] : ' ';
    text.remove_prefix(space == kinds_of_space.end() ? 1 : space->size());
  }
  return plain;
}

std::string_view without_outer_spaces(std::string_view text) {
  for (std::size_t before = 0; !text.empty() && text.size() != before;) {
    before = text.size();
    for (const std::string_view space : kinds_of_space) {
      while (text.starts_with(space)) text.remove_prefix(space.size());
      while (text.ends_with(space)) text.remove_suffix(space.size());
      if (has_visible_ends(text)) return text;
    }
  }
  return text;
}

std::string lower_case(std::string_view text) {
  std::string result(text);
  for (char& c : result) {
    if (c >= 'A' && c <= 'Z') c = static_cast<char>(c - 'A' + 'a');
  }
  return result;
}

std::string excerpt(std::string_view text) {
  std::size_t size = std::min({text.size(), text.find('\0'), std::size_t{60}});
  while (size > 0 && size < text.size() && (static_cast<unsigned char>(text[size]) & 0xC0U) == 0x80U) --size;
  return fmt::format("'{}{}'", text.substr(0, size), size < text.size() ? "..." : "");
}

std::string count_of(std::size_t count, std::string_view noun) {
  return fmt::format("{} {}{}", count, noun, count == 1 ? "" : "s");
}

std::string_view take_word(std::string_view& text) {
  const auto first = std::ranges::find_if_not(text, is_blank);
  const auto last = std::find_if(first, text.end(), is_blank);
  text = {last, text.end()};
  return {first, last};
}

std::string_view take_until(std::string_view& text, char mark) {
  const std::string_view part = text.substr(0, text.find(mark));
  text.remove_prefix(std::min(part.size() + 1, text.size()));
  return trimmed(part);
}

std::optional<std::string> as_whole_number(std::string_view text) {
  if (is_digits(text)) return std::string(text);
  // A name such as 1e5 is no float, but numpy's 1.0e+05 and R's 1e+05 are.
  const bool is_float = text.size() < 40 && (has(text, ".") || has(text, "e+") || has(text, "E+"));
  if (!is_float || !is_digit(text[0]) || text.find_first_not_of("0123456789.eE+") != npos)
    return std::nullopt;
  try {
    const Rational number = parse_rational(text);
    return denominator(number) == 1 ? std::optional(to_string(number)) : std::nullopt;
  } catch (const InputError&) {
    return std::nullopt;
  }
}

std::optional<std::uint64_t> parse_count(std::string_view text) {
  if (!is_digits(text)) return std::nullopt;
  std::uint64_t count = std::numeric_limits<std::uint64_t>::max();
  std::from_chars(text.data(), text.data() + text.size(), count);
  return count;
}

std::optional<std::string_view> Lines::next() {
  while (!rest_.empty()) {
    const std::string_view line(rest_.begin(), std::ranges::find_if(rest_, is_line_end));
    rest_.remove_prefix(line.size());
    rest_.remove_prefix(rest_.starts_with("\r\n") ? 2 : std::min<std::size_t>(1, rest_.size()));
    ++number_;
    if (const std::string_view content = trimmed(line); !content.empty()) return content;
  }
  return std::nullopt;
}

std::optional<std::string_view> Lines::next_without(char mark) {
  auto line = next();
  while (line && line->starts_with(mark)) line = next();
  return line;
}

LineNumber LineCounter::at(std::size_t offset) {
  if (offset < offset_) *this = LineCounter(text_);
  for (; offset_ < std::min(offset, text_.size()); ++offset_) {
    if (is_line_end(text_[offset_]) && !text_.substr(offset_).starts_with("\r\n")) ++line_;
  }
  return line_;
}

}  // namespace rcrs::detail
