// Where the names and the entries of an adjacency matrix stand in a text.
#pragma once

#include "reference/io/table/sample.hpp"

namespace rcrs::detail {

bool is_no_edge(std::string_view cell);
bool is_truth(std::string_view cell);
bool is_entry(std::string_view cell);
/// R turns the name "New York" into New.York and 1 into X1, and calls an unnamed column V1.
bool is_same_name(const std::string& column, const std::string& row);

struct MatrixFrame {
  char delimiter = any_blanks;
  std::vector<std::string> column_names;
  bool has_row_names = false;
  /// The header has no name for the column of row names, as in what R and pandas write.
  bool has_empty_corner = false;
  std::size_t width = 0;
  /// The sampled rows of entries.
  std::span<const SampledRow> rows;

  std::string_view entry(std::size_t i, std::size_t j) const {
    const std::size_t cell = j + (has_row_names ? 1 : 0);
    return cell < rows[i].cells.size() ? std::string_view(rows[i].cells[cell]) : "";
  }
};

/// The frame points into the samples.
MatrixFrame frame_of(const std::vector<TableSample>& samples, std::string_view text);

}  // namespace rcrs::detail
