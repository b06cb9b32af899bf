// Matrix Market, coordinate or array, as an adjacency matrix. A matrix that is not square joins its rows to
// its columns. Every stored entry of a coordinate file is an edge; in an array, a zero is none.
#include "reference/io/formats/formats.hpp"

namespace rcrs::detail {
namespace {

struct MatrixBanner {
  bool is_array = false;
  bool has_values = true;
  bool is_symmetric = false;
};

MatrixBanner read_matrix_banner(std::string_view text, LineNumber line) {
  const auto next_among = [&](std::string_view allowed) {
    std::string word = lower_case(take_word(text));
    if (is_among(word, allowed)) return word;
    fail_at(line, "the banner has {}; a graph needs one of: {}", excerpt(word), trimmed(allowed));
  };
  next_among(" %%matrixmarket %matrixmarket ");
  next_among(" matrix ");
  const MatrixBanner banner{
      .is_array = next_among(" coordinate array ") == "array",
      .has_values = next_among(" real double integer unsigned-integer pattern ") != "pattern",
      .is_symmetric = next_among(" general symmetric ") == "symmetric"};
  if (banner.is_array && !banner.has_values)
    fail_at(line, "an array cannot be a pattern; correct the banner");
  return banner;
}

}  // namespace

Listing read_matrix_market(std::string_view text, const ReadOptions& options) {
  Lines lines(text);
  const std::string_view first = lines.next().value_or("");
  const MatrixBanner banner = read_matrix_banner(first, lines.number());

  auto size = lines.next_without('%');
  const LineNumber size_line = lines.number();
  if (!size) fail_at(size_line, "the file ends before the matrix's size; copy it again");
  if (const Record sizes = split_line(*size, any_blanks);
      sizes.cells.size() != (banner.is_array ? 2U : 3U) || !is_digits(sizes.cells.back().text))
    fail_at(size_line, "the line of sizes is missing; give the rows, columns and listed entries");
  const std::size_t height = declared_vertex_count(take_word(*size), size_line);
  const std::size_t width = declared_vertex_count(take_word(*size), size_line);
  const std::uint64_t entries = !banner.is_array      ? declared_count(take_word(*size), "entries", size_line)
                                : banner.is_symmetric ? height * (height + 1) / 2
                                                      : height * width;
  const bool square = height == width && !options.two_sided;
  if (banner.is_symmetric && height != width)
    fail_at(size_line, "a symmetric matrix must be square; correct the size or the banner");
  if (!square) declared_vertex_count(std::to_string(height + width), size_line);

  Listing listing;
  listing.may_have_placeholder_weights = true;
  listing.loops = Listing::Loops::suspect;
  listing.is_multigraph = banner.has_values;  // SciPy adds the entries that are repeated.
  listing.directed = square && !banner.is_symmetric;
  Attribute* weights = banner.has_values ? &listing.attributes.emplace_back("weight") : nullptr;
  std::uint64_t found = 0;
  Edge next_in_array;
  while (auto rest = lines.next_without('%')) {
    if (++found > entries) continue;
    const LineNumber line = lines.number();
    Edge at = next_in_array;
    if (!banner.is_array) {
      at.u = numbered_vertex(take_word(*rest), 1, height, line);
      at.v = numbered_vertex(take_word(*rest), 1, width, line);
    } else if (++next_in_array.u == height) {
      next_in_array = {banner.is_symmetric ? at.v + 1 : 0, at.v + 1};
    }

    const std::string_view value = banner.has_values ? take_word(*rest) : "";
    if (banner.has_values) require_weight(value, line);
    if (!rest->empty()) fail_at(line, "{} is left over; remove it", excerpt(trimmed(*rest)));
    if (banner.is_array && spells_zero(value)) continue;
    // Between two sides, the half that a symmetric file leaves out has edges of its own.
    for (int copies = banner.is_symmetric && !square && at.u != at.v ? 2 : 1; copies > 0;
         --copies, std::swap(at.u, at.v)) {
      const RowId row = listing.add_row({at.u, square ? at.v : static_cast<Vertex>(height + at.v)}, line);
      if (weights != nullptr) weights->set(row, value);
    }
  }
  require_complete(text, entries, found, "entries", size_line, options);

  listing.names = numbers_as_names(height, 1);
  if (square) return listing;
  listing.names = names_of_two_sides(std::move(listing.names), numbers_as_names(width, 1));
  options.notice("the matrix's entries join rows r1, r2, ... to columns c1, c2, ...");
  return listing;
}

bool sniff_matrix_market(const Opening& opening) {
  return opening.lines[0].starts_with("%%") || lower_case(opening.lines[0].substr(0, 13)) == "%matrixmarket";
}

}  // namespace rcrs::detail
