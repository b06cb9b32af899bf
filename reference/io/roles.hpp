// What a column means, going by its name.
#pragma once

#include <string>
#include <string_view>

namespace rcrs::detail {

/// A `weight` is x in an instance, and a value in an application. A `serial` numbers the rows.
enum class Role { other, u, v, x, probability, value, cost, weight, serial };

/// Ignores letter case, spaces, punctuation, and a unit in brackets.
Role role_of(std::string_view name);

inline bool holds_numbers(Role role) { return role >= Role::x && role <= Role::weight; }

}  // namespace rcrs::detail
