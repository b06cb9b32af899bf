#include "reference/io/roles.hpp"

#include <array>

#include "reference/io/text.hpp"

namespace rcrs::detail {

Role role_of(std::string_view name) {
  static constexpr std::array<std::pair<Role, std::string_view>, 8> synonyms{{
      {Role::u,
       " u source src from tail node1 nodea nodeu vertex1 vertexa vertexu end1 endpoint1 sourceid sourcenode "
       "fromnode fromnodeid fromid "},
      {Role::v,
       " v target tgt dst dest destination to head node2 nodeb nodev vertex2 vertexb vertexv end2 endpoint2 "
       "targetid targetnode tonode tonodeid toid "},
      {Role::x, " x xe xuv "},
      {Role::probability, " p pe pr prob probability "},
      {Role::value, " value val reward profit "},
      {Role::cost, " cost price searchcost querycost "},
      {Role::weight, " weight w wt edgeweight "},
      {Role::serial, " id key index row edgeid unnamed0 "},
  }};
  std::string key = " ";
  for (const char c : lower_case(name.substr(0, name.find_first_of("([")))) {
    if (!has(" _-.:%#\t\r\n", {&c, 1})) key += c;
  }

  key += ' ';
  for (const auto& [role, names] : synonyms) {
    if (has(names, key)) return role;
  }
  return trimmed(name).empty() ? Role::serial : Role::other;
}

}  // namespace rcrs::detail
