#include "reference/io/listing.hpp"

#include <algorithm>
#include <bit>
#include <limits>
#include <numeric>
#include <utility>

namespace rcrs::detail {
namespace {

constexpr std::uint64_t hashed_name_bit = std::uint64_t{1} << 63U;

/// Never 0, which marks a free slot.
std::uint64_t key_of_name(std::string_view name) {
  if (name.size() > 7) return std::hash<std::string_view>{}(name) | hashed_name_bit;
  std::uint64_t key = 1;
  for (const char c : name) key = key << 8U | static_cast<unsigned char>(c);
  return key;
}

}  // namespace

bool Attribute::set(RowId row, std::string_view text) {
  if (!cells_.empty() && cells_.back().row == row) return false;
  if (text.empty()) return true;
  require_file_size(text_.size() + text.size());
  text_ += text;
  cells_.push_back({row, static_cast<std::uint32_t>(text_.size())});
  return true;
}

std::string_view Attribute::filled(std::size_t index) const {
  const std::size_t start = index == 0 ? 0 : cells_[index - 1].end;
  return std::string_view(text_).substr(start, cells_[index].end - start);
}

std::string_view Attribute::at(RowId row) const {
  if (row < cells_.size() && cells_[row].row == row) return filled(row);
  const auto cell = std::ranges::lower_bound(cells_, row, {}, &Cell::row);
  return cell != cells_.end() && cell->row == row ? filled(cell - cells_.begin()) : std::string_view();
}

RowId Listing::add_row(Edge ends, LineNumber line) {
  if (rows.size() == max_rows)
    fail_at<LimitError>(line, "the file is past the limit of {} edges; split the graph", max_rows);
  rows.push_back(ends);
  lines.push_back(line);
  return static_cast<RowId>(rows.size() - 1);
}

std::string Listing::row_name(RowId row) const { return names[rows[row].u] + " " + names[rows[row].v]; }

Attribute& Listing::attribute(std::string_view name) {
  const auto known = position_of_.find(name);
  if (known != position_of_.end()) return attributes[known->second];
  position_of_.emplace(name, attributes.size());
  return attributes.emplace_back(std::string(name));
}

void Listing::set(std::string_view name, RowId row, std::string_view text, LineNumber line) {
  if (!attribute(name).set(row, text)) fail_at(line, "the edge has {} twice; keep one", excerpt(name));
}

std::size_t NameIndex::first_slot(std::uint64_t key) const {
  constexpr std::uint64_t golden_ratio = 0x9E3779B97F4A7C15;
  const std::uint64_t mixed = key * golden_ratio;
  return (mixed ^ mixed >> 32U) * golden_ratio >> (64 - std::countr_zero(slots_.size()));
}

std::size_t NameIndex::slot_of(std::uint64_t key, std::string_view name) const {
  std::size_t slot = first_slot(key);
  for (; slots_[slot].key != 0; slot = (slot + 1) & (slots_.size() - 1)) {
    if (slots_[slot].key == key && (key < hashed_name_bit || names_[slots_[slot].vertex] == name)) break;
  }
  return slot;
}

inline std::optional<std::size_t> NameIndex::as_small_number(std::string_view name) const {
  if (name.empty() || name.size() > 9 || (name.size() > 1 && name[0] == '0')) return std::nullopt;
  std::size_t number = 0;
  for (const char c : name) {
    if (!is_digit(c)) return std::nullopt;
    number = 10 * number + static_cast<std::size_t>(c - '0');
  }
  return number < small_numbers_ ? std::optional(number) : std::nullopt;
}

void NameIndex::prefetch(std::string_view name) const {
  const auto number = as_small_number(name);
  if (!number) __builtin_prefetch(&slots_[first_slot(key_of_name(name))]);
  if (number && *number < by_number_.size()) __builtin_prefetch(&by_number_[*number]);
}

std::optional<Vertex> NameIndex::find(std::string_view name) const {
  if (const auto number = as_small_number(name))
    return *number < by_number_.size() && by_number_[*number] > 0 ? std::optional(by_number_[*number] - 1)
                                                                  : std::nullopt;
  const Slot& slot = slots_[slot_of(key_of_name(name), name)];
  return slot.key == 0 ? std::nullopt : std::optional(slot.vertex);
}

Vertex NameIndex::add(std::string_view name) {
  if (const auto number = as_small_number(name)) {
    if (*number >= by_number_.size()) by_number_.resize(*number + 1);
    if (by_number_[*number] == 0) {
      names_.emplace_back(name);
      by_number_[*number] = static_cast<Vertex>(names_.size());
    }
    return by_number_[*number] - 1;
  }

  if (2 * hashed_ >= slots_.size()) {
    for (const Slot& old : std::exchange(slots_, std::vector<Slot>(2 * slots_.size()))) {
      if (old.key != 0)
        slots_[slot_of(old.key, old.key < hashed_name_bit ? std::string_view() : names_[old.vertex])] = old;
    }
  }
  const std::uint64_t key = key_of_name(name);
  Slot& slot = slots_[slot_of(key, name)];
  if (slot.key == 0) {
    slot = {key, static_cast<Vertex>(names_.size())};
    names_.emplace_back(name);
    ++hashed_;
  }
  return slot.vertex;
}

std::vector<RowId> first_rows(std::size_t vertex_count, const std::vector<Edge>& rows) {
  struct Entry {
    Vertex higher_end;
    RowId row;
  };
  std::vector<RowId> start(vertex_count + 1);
  for (const auto [u, v] : rows) ++start[std::min(u, v)];
  std::partial_sum(start.begin(), start.end(), start.begin());
  std::vector<Entry> by_lower_end(rows.size());
  for (auto row = static_cast<RowId>(rows.size()); row-- > 0;) {
    const auto [u, v] = rows[row];
    by_lower_end[--start[std::min(u, v)]] = {std::max(u, v), row};
  }

  std::vector<RowId> first(rows.size());
  std::iota(first.begin(), first.end(), RowId{0});
  std::vector<RowId> seen_at(vertex_count, std::numeric_limits<RowId>::max());
  for (Vertex v = 0; v < vertex_count; ++v) {
    for (RowId i = start[v]; i < start[v + 1]; ++i) {
      RowId& seen = seen_at[by_lower_end[i].higher_end];
      if (seen >= start[v] && seen < i) {
        first[by_lower_end[i].row] = by_lower_end[seen].row;
      } else {
        seen = i;
      }
    }
  }
  return first;
}

}  // namespace rcrs::detail
