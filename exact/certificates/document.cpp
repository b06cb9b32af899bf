#include "exact/certificates/document.hpp"

#include <algorithm>
#include <nlohmann/json.hpp>
#include <set>

#include "rcrs/exact/checker.hpp"

namespace rcrs::detail::certificate {
namespace {

/// A JSON value with its place in the document.
class Node {
 public:
  Node(const nlohmann::json& json, std::string place) : json_(&json), place_(std::move(place)) {}

  [[noreturn]] void refuse(const std::string& cause) const {
    throw MalformedCertificate((place_.empty() ? "the document" : place_) + " " + cause);
  }

  Node operator[](const std::string& key) const {
    if (!json_->is_object()) refuse("must be an object");
    if (!json_->contains(key)) refuse("lacks \"" + key + "\"");
    return {json_->at(key), place_.empty() ? key : place_ + "." + key};
  }

  std::vector<Node> elements() const {
    if (!json_->is_array()) refuse("must be an array");
    std::vector<Node> nodes;
    for (const nlohmann::json& element : *json_) {
      nodes.emplace_back(element, place_ + "[" + std::to_string(nodes.size()) + "]");
    }
    return nodes;
  }

  std::string text() const {
    if (!json_->is_string()) refuse("must be a string");
    return json_->get<std::string>();
  }

  std::size_t count() const {
    if (!json_->is_number_unsigned()) refuse("must be a whole number of at least 0");
    return json_->get<std::size_t>();
  }

  std::size_t index_below(std::size_t size) const {
    if (count() >= size) refuse("must be below " + std::to_string(size));
    return count();
  }

  Fraction fraction() const {
    const std::string written = text();
    const std::size_t start = written.starts_with('-') ? 1 : 0;
    const std::size_t slash = std::min(written.find('/'), written.size());
    const Whole above = whole(written.substr(start, slash - start));
    const Whole below = slash < written.size() ? whole(written.substr(slash + 1)) : Whole(1);
    if (below.is_zero()) refuse("has a denominator of 0");
    return {start == 1 ? -above : above, below};
  }

 private:
  Whole whole(const std::string& digits) const {
    // Boost would read a leading zero as octal.
    const bool is_decimal = !digits.empty() && digits.find_first_not_of("0123456789") == std::string::npos &&
                            (digits[0] != '0' || digits.size() == 1);
    if (!is_decimal) refuse("must be a fraction such as \"9/32\", without leading zeros");
    if (digits.size() > max_certificate_digits) {
      throw OversizedCertificate(place_ + " has more than " + std::to_string(max_certificate_digits) +
                                 " digits");
    }
    return Whole(digits);
  }

  const nlohmann::json* json_;
  std::string place_;
};

/// A repeated key is refused, since a reader and the checker might each believe a different one.
nlohmann::json parse_strictly(std::string_view text) {
  using Event = nlohmann::json::parse_event_t;
  std::vector<std::set<std::string>> keys;
  const auto watch = [&](int depth, Event event, const nlohmann::json& parsed) {
    if (depth > 16) throw MalformedCertificate("the document is nested too deeply");
    if (event == Event::object_start) keys.emplace_back();
    if (event == Event::object_end) keys.pop_back();
    if (event == Event::key && !keys.back().insert(parsed.get<std::string>()).second) {
      throw MalformedCertificate("an object has the key " + parsed.dump() + " twice");
    }
    // This pass keeps no finished value, because the parser looks through all that is kept after each object.
    return event == Event::object_start || event == Event::array_start || event == Event::key;
  };

  try {
    [[maybe_unused]] const nlohmann::json emptied = nlohmann::json::parse(text, watch);
    return nlohmann::json::parse(text);
  } catch (const nlohmann::json::exception& error) {
    const std::string message = error.what();
    throw MalformedCertificate("it is not JSON:" + message.substr(message.find(']') + 1, 200));
  }
}

std::vector<AtomList> read_atom_lists(const Node& lists, const std::string& amount,
                                      const Document& document) {
  std::vector<AtomList> result;
  for (const Node& list : lists.elements()) {
    result.push_back({list["vertex"].index_below(document.vertices.size()), {}, list[amount].fraction()});
    for (const Node& atom : list["atoms"].elements()) {
      result.back().atoms.push_back(atom.index_below(document.atoms.size()));
    }
  }
  return result;
}

}  // namespace

Document read_document(std::string_view text) {
  const nlohmann::json json = parse_strictly(text);
  const Node top(json, "");
  if (top["format"].text() != "rcrs-certificate") top["format"].refuse("must be \"rcrs-certificate\"");
  if (const std::size_t version = top["version"].count(); version != 1) {
    top["version"].refuse("is " + std::to_string(version) + ", and this program reads version 1");
  }
  Document document;
  document.problem = top["problem"].text();
  if (document.problem != "query-commit" && document.problem != "price-of-information") {
    top["problem"].refuse(R"(must be "query-commit" or "price-of-information")");
  }

  document.lp_value = top["lp_value"].fraction();
  for (const Node& name : top["vertices"].elements()) document.vertices.push_back(name.text());
  const std::size_t n = document.vertices.size();
  for (const Node& edge : top["edges"].elements()) {
    document.edges.push_back({edge["u"].index_below(n),
                              edge["v"].index_below(n),
                              {},
                              edge["cost"].fraction(),
                              edge["threshold"].fraction()});
    for (const Node& outcome : edge["outcomes"].elements()) {
      document.edges.back().outcomes.push_back({outcome["p"].fraction(), outcome["value"].fraction()});
    }
  }
  for (const Node& atom : top["atoms"].elements()) {
    document.atoms.push_back({atom["edge"].index_below(document.edges.size()), atom["p"].fraction(),
                              atom["value"].fraction(), atom["x"].fraction()});
  }
  document.rows = read_atom_lists(top["rows"], "price", document);
  document.orders = read_atom_lists(top["orders"], "weight", document);
  return document;
}

}  // namespace rcrs::detail::certificate
