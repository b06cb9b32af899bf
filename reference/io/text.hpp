// What all readers do with text: lines, words, and errors that name a line.
#pragma once

#include <fmt/core.h>

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>

#include "rcrs/reference/error.hpp"

namespace rcrs::detail {

/// From 1; 0 stands for the file as a whole.
using LineNumber = std::uint32_t;

/// A graph in memory has rows for its lines. They count on from here, where the largest file has ended.
inline constexpr LineNumber before_first_row = LineNumber{1} << 31U;

/// "line 3" or "row 3".
std::string line_name(LineNumber line);
std::string at_line(LineNumber line, const std::string& message);

template <class Error = InputError, class... Arguments>
[[noreturn]] void fail_at(LineNumber line, fmt::format_string<Arguments...> format,
                          Arguments&&... arguments) {
  throw Error(at_line(line, fmt::format(format, std::forward<Arguments>(arguments)...)));
}

[[noreturn]] inline void fail_at(LineNumber line, const std::string& cause, std::vector<Remedy> remedies) {
  throw InputError(at_line(line, cause), std::move(remedies));
}

/// Runs `work`. An error that it throws keeps its type and gains `place()` in front.
template <class Place, class Work>
auto with_place(const Place& place, const Work& work) {
  try {
    return work();
  } catch (InputError& error) {
    error.extend(place());
    throw;
  }
}

inline bool is_digit(char c) { return c >= '0' && c <= '9'; }
inline bool is_letter(char c) { return (c >= 'a' && c <= 'z') || (c >= 'A' && c <= 'Z') || (c & 0x80) != 0; }
inline bool is_blank(char c) { return c == ' ' || c == '\t'; }
inline bool is_line_end(char c) { return c == '\n' || c == '\r'; }
inline bool has(std::string_view text, std::string_view part) {
  return text.find(part) != std::string_view::npos;
}

/// Whether the word is in a list whose words are separated, opened and closed by spaces.
inline bool is_among(std::string_view word, std::string_view list) {
  return !word.empty() && has(list, fmt::format(" {} ", word));
}

/// Not empty, and digits alone.
bool is_digits(std::string_view text);
/// Without white space, no-break spaces, zero-width spaces and byte-order marks at its ends.
std::string_view without_outer_spaces(std::string_view text);
/// The same, and quick where there are none.
inline std::string_view trimmed(std::string_view text) {
  const auto is_visible = [](char c) { return c > ' ' && c <= '~'; };
  return text.empty() || (is_visible(text.front()) && is_visible(text.back())) ? text
                                                                               : without_outer_spaces(text);
}

std::string lower_case(std::string_view text);
/// In quotes, and cut short if long.
std::string excerpt(std::string_view text);
/// "1 loop", "2 loops".
std::string count_of(std::size_t count, std::string_view noun);
/// Removes and returns the first run of characters that are not blank.
std::string_view take_word(std::string_view& text);
/// Removes and returns what comes before the mark, trimmed, and removes the mark.
std::string_view take_until(std::string_view& text, char mark);

struct Token {
  std::string_view text;
  bool is_quoted = false;
  bool is(std::string_view word) const { return !is_quoted && text == word; }
};

/// Removes and returns the next word, bracket or string in double quotes. It gives nothing at the end of the
/// text, and throws if a string is not closed. With `escapes`, a quote after a backslash does not close one.
std::optional<Token> take_token(std::string_view& text, bool escapes = false);

/// Nothing unless the text is digits alone. Saturates.
std::optional<std::uint64_t> parse_count(std::string_view text);

/// Reads 2, 2.0 or 2e+00 as "2". It gives nothing for text that is not a whole number of at least 0.
std::optional<std::string> as_whole_number(std::string_view text);

/// Lines end in LF, CRLF or CR.
class Lines {
 public:
  explicit Lines(std::string_view text) : rest_(text) {}
  /// The next line that is not blank, trimmed.
  std::optional<std::string_view> next();
  /// The same, passing over the lines that start with `mark`.
  std::optional<std::string_view> next_without(char mark);
  /// The number of the line last returned.
  LineNumber number() const { return number_; }

 private:
  std::string_view rest_;
  LineNumber number_ = 0;
};

/// The line of an offset, in linear time overall if the offsets rise.
class LineCounter {
 public:
  explicit LineCounter(std::string_view text) : text_(text) {}
  LineNumber at(std::size_t offset);

 private:
  std::string_view text_;
  std::size_t offset_ = 0;
  LineNumber line_ = 1;
};

}  // namespace rcrs::detail
