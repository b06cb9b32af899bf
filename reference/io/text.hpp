// What all readers do with text: lines, words, and errors that name a line.
#pragma once

#include <fmt/core.h>

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>

#include "rcrs/reference/error.hpp"

namespace rcrs::detail {

// The limits on input, which the manual states.
inline constexpr std::size_t max_file_bytes = std::size_t{1} << 31U;
inline constexpr std::size_t max_number_digits = 10'000;
inline constexpr std::size_t max_number_exponent = 1'000;
inline constexpr std::size_t max_declared_vertices = 10'000'000;
inline constexpr std::size_t max_rows = 100'000'000;
inline constexpr std::size_t max_nesting = 100;
inline constexpr std::size_t max_table_columns = 20'000;
/// The digits of a sum that numbers are divided by, times how many numbers those are.
inline constexpr std::size_t max_scaling_digits = 1'000'000'000;

inline constexpr std::size_t npos = std::string_view::npos;

/// From 1; 0 stands for the file as a whole.
using LineNumber = std::uint32_t;

/// A graph in memory has rows for its lines. They count on from here, where the largest file has ended.
inline constexpr LineNumber before_first_row = LineNumber{1} << 31U;

/// "line 3" or "row 3".
std::string line_name(LineNumber line);
std::string at_line(LineNumber line, const std::string& message);

template <class Error = InputError, class... Arguments>
[[noreturn]] void refuse(LineNumber line, std::vector<Remedy> remedies,
                         fmt::format_string<Arguments...> cause, Arguments&&... arguments) {
  throw Error(at_line(line, fmt::format(cause, std::forward<Arguments>(arguments)...)), std::move(remedies));
}

/// For a message whose remedy needs no option.
template <class Error = InputError, class... Arguments>
[[noreturn]] void fail_at(LineNumber line, fmt::format_string<Arguments...> message,
                          Arguments&&... arguments) {
  throw Error(at_line(line, fmt::format(message, std::forward<Arguments>(arguments)...)));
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
inline bool has(std::string_view text, std::string_view part) { return text.find(part) != npos; }

/// Whether the word is in a list whose words are separated, opened and closed by spaces.
inline bool is_among(std::string_view word, std::string_view list) {
  for (std::size_t at = 0; !word.empty() && (at = list.find(word, at + 1)) != npos;) {
    if (list[at - 1] == ' ' && list.substr(at + word.size()).starts_with(' ')) return true;
  }
  return false;
}

/// Not empty, and digits alone.
bool is_digits(std::string_view text);
inline bool has_visible_ends(std::string_view text) {
  return text.empty() ||
         (text.front() > ' ' && text.front() <= '~' && text.back() > ' ' && text.back() <= '~');
}
/// Without white space, no-break spaces, zero-width spaces and byte-order marks at its ends.
std::string_view without_outer_spaces(std::string_view text);
/// The same, and quick where there are none.
inline std::string_view trimmed(std::string_view text) {
  return has_visible_ends(text) ? text : without_outer_spaces(text);
}

/// With a plain space for each space of another kind, such as the no-break space.
std::string with_plain_spaces(std::string_view text);
std::string lower_case(std::string_view text);
/// In quotes, and cut short if long.
std::string excerpt(std::string_view text);
/// "1 loop", "2 loops".
std::string count_of(std::size_t count, std::string_view noun);
/// Removes and returns the first run of characters that are not blank.
std::string_view take_word(std::string_view& text);
/// Removes and returns what comes before the mark, trimmed, and removes the mark.
std::string_view take_until(std::string_view& text, char mark);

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
