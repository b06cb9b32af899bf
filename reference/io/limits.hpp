// The limits on input. docs/limits.md states them.
#pragma once

#include <cstddef>

namespace rcrs::detail {

inline constexpr std::size_t max_file_bytes = std::size_t{1} << 31U;
inline constexpr std::size_t max_number_digits = 10'000;
inline constexpr std::size_t max_number_exponent = 1'000;
inline constexpr std::size_t max_declared_vertices = 10'000'000;
inline constexpr std::size_t max_rows = 100'000'000;
inline constexpr std::size_t max_nesting = 100;
inline constexpr std::size_t max_table_columns = 20'000;
/// The digits of a sum that numbers are divided by, times how many numbers those are.
inline constexpr std::size_t max_scaling_digits = 1'000'000'000;

}  // namespace rcrs::detail
