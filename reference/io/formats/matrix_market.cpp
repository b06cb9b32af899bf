// Matrix Market, coordinate or array, as an adjacency matrix. A matrix that is not square joins its rows to
// its columns. Every stored entry of a coordinate file is an edge; in an array, a zero is none.
#include <algorithm>

#include "reference/io/formats/formats.hpp"

namespace rcrs::detail {
namespace {

struct MatrixBanner {
  bool is_array = false;
  bool has_values = true;
  bool is_symmetric = false;
};

MatrixBanner read_matrix_banner(std::string_view text, LineNumber line) {
  const auto next_among = [&](std::initializer_list<std::string_view> allowed, std::string_view advice) {
    std::string word = lower_case(take_word(text));
    if (std::ranges::count(allowed, word) == 0)
      fail_at(line, "the banner has {}; a graph needs {} there", excerpt(word), advice);
    return word;
  };
  next_among({"%%matrixmarket", "%matrixmarket"}, "%%MatrixMarket");
  next_among({"matrix"}, "matrix");
  MatrixBanner banner;
  banner.is_array = next_among({"coordinate", "array"}, "coordinate or array") == "array";
  banner.has_values =
      next_among({"real", "double", "integer", "pattern"}, "real, integer or pattern") != "pattern";
  banner.is_symmetric = next_among({"general", "symmetric"}, "general or symmetric") == "symmetric";
  if (banner.is_array && !banner.has_values)
    fail_at(line, "an array cannot be a pattern; correct the banner");
  return banner;
}

}  // namespace

Listing read_matrix_market(std::string_view text, const ReadOptions& options) {
  Lines lines(text);
  const std::string_view first = lines.next().value_or("");
  const MatrixBanner banner = read_matrix_banner(first, lines.number());

  const auto require_end = [&](std::string_view rest) {
    if (!rest.empty())
      fail_at(lines.number(), "{} is left over; remove it, or correct the banner", excerpt(trimmed(rest)));
  };

  auto size = lines.next_without('%');
  const LineNumber size_line = lines.number();
  if (!size) fail_at(size_line, "the file ends before the matrix's size; copy it again");
  const std::size_t height = declared_vertex_count(take_word(*size), size_line);
  const std::size_t width = declared_vertex_count(take_word(*size), size_line);
  const std::uint64_t entries = !banner.is_array      ? declared_count(take_word(*size), "entries", size_line)
                                : banner.is_symmetric ? height * (height + 1) / 2
                                                      : height * width;
  require_end(*size);
  const bool square = height == width;
  if (banner.is_symmetric && !square)
    fail_at(size_line, "a symmetric matrix must be square; correct the size or the banner");
  if (!square) declared_vertex_count(std::to_string(height + width), size_line);

  Listing listing;
  listing.may_have_placeholder_weights = true;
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
    require_end(*rest);
    if (banner.is_array && spells_zero(value)) continue;
    const RowId row = listing.add_row({at.u, square ? at.v : static_cast<Vertex>(height + at.v)}, line);
    if (weights != nullptr) weights->set(row, value);
  }
  require_complete(text, entries, found, "entries", size_line, options);

  listing.names = square ? numbers_as_names(height, 1) : names_of_two_sides(height, width);
  if (!square) {
    options.notice("the matrix is not square, so its entries join rows r1, r2, ... to columns c1, c2, ...");
  }
  return listing;
}

bool sniff_matrix_market(const Opening& opening) {
  return opening.lines[0].starts_with("%%") || lower_case(opening.lines[0].substr(0, 13)) == "%matrixmarket";
}

}  // namespace rcrs::detail
