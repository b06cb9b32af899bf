// The numbers of a listing: which attribute holds each quantity, and how its cells are spelled.
#pragma once

#include "reference/io/listing.hpp"

namespace rcrs::detail {

/// A `weight` is x in an instance, and a value in an application. A `serial` numbers the rows.
enum class Role { other, u, v, x, probability, value, cost, weight, serial };

/// Ignores letter case, spaces, punctuation, and a unit in brackets.
Role role_of(std::string_view name);

inline bool holds_numbers(Role role) { return role >= Role::x && role <= Role::weight; }

/// Whether the text has the shape of a number, with either decimal mark. For guesses only.
bool resembles_number(std::string_view text);
/// Its value, if it has one. For guesses only.
std::optional<Rational> number_in(std::string_view text);
/// Whether it is a number that is not whole, and so unlike a vertex, and whether it is one from 0 to 1.
bool is_measure(std::string_view text);
bool resembles_probability(std::string_view text);

/// Whether rounding explains that a sum lies this far above 1, or a number this far below 0.
bool is_within_tolerance(const Rational& error, bool is_decimal, const ReadOptions& options);
/// Adds a tolerance that would accept the error to the remedies, if rounding could explain it.
std::vector<Remedy> with_tolerance_for(const Rational& error, std::vector<Remedy> remedies);

/// The attribute that has one of these roles, or null. Throws if several do, and names the option.
const Attribute* attribute_for(const Listing& listing, std::string_view option,
                               std::initializer_list<Role> roles);

/// One of x, p, value and cost for every row: a constant or an attribute. It refers to its arguments.
class Quantity {
 public:
  /// `option`, if given, is a constant or an attribute's name, and overrides `attribute`.
  Quantity(const Listing& listing, std::string name, const std::optional<std::string>& option,
           const Attribute* attribute, const ReadOptions& options);

  /// Throws if the cell is empty or no number.
  Rational signed_at(RowId row) const;
  /// Also throws if it is below 0, unless that is within the tolerance, and it then counts as 0.
  Rational at(RowId row) const;
  /// Whether the row's number is written as a decimal, which may have been rounded.
  bool is_decimal(RowId row) const;
  bool is_constant() const { return attribute_ == nullptr; }

 private:
  Rational parse(std::string_view text) const;
  void set_constant(std::string_view text, const char* kind);
  std::string_view text_at(RowId row) const;
  std::string place_of(RowId row) const;

  const Listing& listing_;
  const ReadOptions& options_;
  std::string name_;
  const Attribute* attribute_;
  /// For the rows without a cell.
  std::optional<Rational> constant_;
  std::string_view constant_text_;
  bool in_percent_ = false;
  /// Settles 1,234 and 1.234. Unknown if the cells show neither mark, or both.
  std::optional<char> decimal_mark_;
  bool mixed_marks_ = false;
  /// That of the cells read so far.
  mutable std::string_view currency_;
};

}  // namespace rcrs::detail
