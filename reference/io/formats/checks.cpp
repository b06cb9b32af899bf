// Checks that several formats share.
#include "reference/io/decode.hpp"
#include "reference/io/formats/formats.hpp"
#include "reference/io/limits.hpp"
#include "reference/io/quantities.hpp"

namespace rcrs::detail {

Vertex numbered_vertex(std::string_view word, std::size_t base, std::size_t count, LineNumber line) {
  if (word.empty()) fail_at(line, "an end of the edge is missing; complete the line, or copy the file again");
  const auto number = parse_count(word);
  if (!number || *number < base || *number - base >= count) {
    fail_at(line, "{} is not one of the {} vertex numbers that start at {}; correct it, or the declared size",
            excerpt(word), count, base);
  }
  return static_cast<Vertex>(*number - base);
}

std::uint64_t declared_count(std::string_view word, std::string_view noun, LineNumber line) {
  const auto count = parse_count(word);
  if (!count) fail_at(line, "{} is not a number of {}; write a whole number", excerpt(word), noun);
  if (*count > max_rows) {
    fail_at<LimitError>(line, "{} {} are past the limit of {}; correct the count, or split the graph",
                        excerpt(word), noun, max_rows);
  }
  return *count;
}

void require_weight(std::string_view word, LineNumber line) {
  if (word.empty()) fail_at(line, "the weight is missing; complete the line, or copy the file again");
  if (!resembles_number(word) || has(word, ","))
    fail_at(line, "{} is not a number; write one like 0.25", excerpt(word));
}

void require_complete(std::string_view text, std::uint64_t declared, std::uint64_t found,
                      std::string_view noun, LineNumber declaring_line, const ReadOptions& options) {
  if (declared != found) {
    fail_at(
        declaring_line, "the file declares {} {} but has {}; {}", declared, noun, found,
        found < declared ? "it seems cut short, so copy it again or correct the count" : "correct the count");
  }
  if (!is_line_end(text.back()))
    options.notice("the last line has no line end; check that it was not cut short");
}

void require_usable_name(std::string_view name, LineNumber line) {
  if (name.empty()) fail_at(line, "a vertex's id is missing or empty; give it one");
  if (name.find('\0') != std::string_view::npos || valid_utf8_prefix(name) < name.size()) {
    fail_at(line, "a vertex's id holds a character that is not text; rename it");
  }
}

void require_nesting(std::size_t depth, LineNumber line) {
  if (depth > max_nesting) {
    fail_at<LimitError>(line, "the nesting is past the limit of {} levels; flatten the file", max_nesting);
  }
}

}  // namespace rcrs::detail
