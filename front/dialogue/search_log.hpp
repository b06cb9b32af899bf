// The lines of a search log, each of which is one finished task.
#pragma once

#include "front/dialogue/json_lines.hpp"
#include "rcrs/exact/search.hpp"

namespace rcrs::front {

/// A ratio has far more digits than any input may have, so parse_rational would refuse it.
inline Rational logged_fraction(const std::string& text) {
  const auto whole = [](const std::string& digits) {
    Integer value;
    if (digits.find_first_not_of("0123456789") != std::string::npos ||
        mpz_set_str(value.backend().data(), digits.c_str(), 10) != 0) {
      throw InputError("min_ratio is no fraction; delete the line");
    }
    return value;
  };
  const auto slash = text.find('/');
  return fraction(whole(text.substr(0, slash)),
                  slash == std::string::npos ? Integer(1) : whole(text.substr(slash + 1)));
}

inline Instance<Rational> logged_instance(const Message& record) {
  const auto names = record.at("vertices").get<std::vector<std::string>>();
  if (names.size() > 1000) throw InputError("no search has so many vertices; delete the line");
  const auto vertex = [&](const Message& edge, const char* end) {
    return static_cast<Vertex>(std::ranges::find(names, text_field(edge, end)) - names.begin());
  };
  std::vector<Edge> edges;
  std::vector<Rational> x;
  for (const Message& edge : record.at("edges")) {
    edges.push_back({vertex(edge, "u"), vertex(edge, "v")});
    x.push_back(parse_rational(text_field(edge, "x")));
  }
  return {Graph(names, std::move(edges)), std::move(x)};
}

inline Message to_record(const SearchTask& task) {
  if (!task.instance) return {{"task", task.number}, {"min_ratio", nullptr}};
  const Message instance = instance_message(*task.instance);
  return {{"task", task.number},
          {"min_ratio", to_string(task.min_ratio)},
          {"vertices", instance["vertices"]},
          {"edges", instance["edges"]}};
}

inline SearchTask from_record(const Message& record) {
  if (!record.at("task").is_number_unsigned()) throw InputError("task is no whole number; delete the line");
  if (record.at("min_ratio").is_null()) return {record["task"]};
  return {record["task"], logged_instance(record), logged_fraction(text_field(record, "min_ratio"))};
}

}  // namespace rcrs::front
