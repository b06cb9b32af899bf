// The rules, in the order of docs/certificates.md. Each may rely on those before it. No subsets are listed: x
// is feasible because the orders produce it, and optimal because the prices cost as much as it earns.
#include "rcrs/exact/checker.hpp"

#include <algorithm>
#include <array>
#include <map>
#include <set>

#include "exact/certificates/document.hpp"

namespace rcrs {
namespace detail::certificate {
namespace {

/// Why a rule fails, or nothing.
using Cause = std::optional<std::string>;

Fraction zero() { return {}; }
Fraction one() { return {Whole(1)}; }

std::string written(const Fraction& number) {
  return number.numerator().str() + (number.denominator() == 1 ? "" : "/" + number.denominator().str());
}

/// Sums of unlike fractions grow with every term, so only a limit keeps the work linear in the file.
void add(Fraction& sum, const Fraction& term) {
  constexpr std::size_t most = 5 * max_certificate_digits;
  sum += term;
  if (msb(sum.denominator()) > most * 10 / 3) {
    throw OversizedCertificate("its fractions add up to one of more than " + std::to_string(most) +
                               " digits");
  }
}

std::string entry(const std::string& array, std::size_t index) {
  return array + "[" + std::to_string(index) + "]";
}

Cause simple_graph(const Document& document) {
  std::set<std::string_view> names;
  for (std::size_t v = 0; v < document.vertices.size(); ++v) {
    if (!names.insert(document.vertices[v]).second) return entry("vertices", v) + " repeats an earlier name";
  }
  std::set<std::pair<std::size_t, std::size_t>> seen;
  for (std::size_t e = 0; e < document.edges.size(); ++e) {
    const Edge& edge = document.edges[e];
    if (edge.u == edge.v) return entry("edges", e) + " is a loop";
    if (!seen.insert(std::minmax(edge.u, edge.v)).second)
      return entry("edges", e) + " repeats an earlier edge";
  }
  return {};
}

Cause valid_laws(const Document& document) {
  for (std::size_t e = 0; e < document.edges.size(); ++e) {
    const Edge& edge = document.edges[e];
    Fraction total;
    for (const Outcome& outcome : edge.outcomes) {
      if (outcome.p < zero() || outcome.value < zero()) return entry("edges", e) + " has a negative outcome";
      add(total, outcome.p);
    }
    if (total > one()) return entry("edges", e) + " has probabilities that sum to " + written(total);
    if (edge.cost < zero()) return entry("edges", e) + " has a negative cost";
    if (document.problem == "query-commit" && (edge.outcomes.size() > 1 || edge.cost > zero())) {
      return entry("edges", e) + " has a cost or several outcomes, which query-commit does not allow";
    }
  }
  return {};
}

Cause thresholds_pay_costs(const Document& document) {
  for (std::size_t e = 0; e < document.edges.size(); ++e) {
    const Edge& edge = document.edges[e];
    Fraction excess;
    Fraction unlisted = one();
    for (const Outcome& outcome : edge.outcomes) {
      add(excess, outcome.p * std::max(zero(), outcome.value - edge.threshold));
      unlisted -= outcome.p;
    }
    excess += unlisted * std::max(zero(), -edge.threshold);
    if (excess != edge.cost) {
      return entry("edges", e) + " has E[(value - threshold)+] = " + written(excess) + " and cost " +
             written(edge.cost);
    }
  }
  return {};
}

Cause atoms_are_kappas(const Document& document) {
  std::size_t next = 0;
  for (std::size_t e = 0; e < document.edges.size(); ++e) {
    std::map<Fraction, Fraction, std::greater<>> kappas;
    for (const Outcome& outcome : document.edges[e].outcomes) {
      const Fraction kappa = std::min(outcome.value, document.edges[e].threshold);
      if (outcome.p > zero() && kappa > zero()) kappas[kappa] += outcome.p;
    }
    for (const auto& [kappa, p] : kappas) {
      const Atom* atom = next < document.atoms.size() ? &document.atoms[next] : nullptr;
      if (atom == nullptr || atom->edge != e || atom->value != kappa || atom->p != p) {
        return entry("atoms", next) + " should be value " + written(kappa) + " of " + entry("edges", e) +
               ", with p = " + written(p);
      }
      ++next;
    }
  }
  if (next < document.atoms.size()) return entry("atoms", next) + " is one too many";
  return {};
}

Cause lists_are_local(const Document& document, const std::vector<AtomList>& lists, const std::string& name) {
  for (std::size_t i = 0; i < lists.size(); ++i) {
    std::set<std::size_t> seen;
    for (const std::size_t atom : lists[i].atoms) {
      const Edge& edge = document.edges[document.atoms[atom].edge];
      if (edge.u != lists[i].vertex && edge.v != lists[i].vertex) {
        return entry(name, i) + " has " + entry("atoms", atom) + ", which is not at its vertex";
      }
      if (!seen.insert(atom).second) return entry(name, i) + " has " + entry("atoms", atom) + " twice";
    }
  }
  return {};
}

Cause orders_are_local(const Document& document) {
  return lists_are_local(document, document.orders, "orders");
}
Cause rows_are_local(const Document& document) { return lists_are_local(document, document.rows, "rows"); }

Cause values_fall(const Document& document) {
  for (std::size_t i = 0; i < document.orders.size(); ++i) {
    std::set<std::size_t> seen;
    for (const std::size_t atom : document.orders[i].atoms) {
      const bool has_higher = atom > 0 && document.atoms[atom - 1].edge == document.atoms[atom].edge;
      if (has_higher && !seen.contains(atom - 1)) {
        return entry("orders", i) + " has " + entry("atoms", atom) +
               " without the higher value of its edge before it";
      }
      seen.insert(atom);
    }
  }
  return {};
}

Cause weights_are_a_law(const Document& document) {
  std::vector<Fraction> total(document.vertices.size());
  for (std::size_t i = 0; i < document.orders.size(); ++i) {
    if (document.orders[i].amount < zero()) return entry("orders", i) + " has a negative weight";
    add(total[document.orders[i].vertex], document.orders[i].amount);
  }
  for (std::size_t v = 0; v < total.size(); ++v) {
    if (total[v] != one()) return "the weights at " + entry("vertices", v) + " sum to " + written(total[v]);
  }
  return {};
}

/// For each atom of a list, the probability that it is the first realised. Their sum is the list's capacity.
std::vector<Fraction> first_realised(const Document& document, const std::vector<std::size_t>& atoms) {
  std::map<std::size_t, Fraction> passed;
  Fraction none_yet = one();
  std::vector<Fraction> first;
  for (const std::size_t index : atoms) {
    const Atom& atom = document.atoms[index];
    first.push_back(none_yet * atom.p / (one() - passed[atom.edge]));
    passed[atom.edge] += atom.p;
    add(none_yet, -first.back());
  }
  return first;
}

Cause orders_give_x(const Document& document) {
  std::map<std::pair<std::size_t, std::size_t>, Fraction> given;
  for (const AtomList& order : document.orders) {
    const std::vector<Fraction> first = first_realised(document, order.atoms);
    for (std::size_t i = 0; i < first.size(); ++i)
      add(given[{order.vertex, order.atoms[i]}], order.amount * first[i]);
  }
  for (std::size_t atom = 0; atom < document.atoms.size(); ++atom) {
    const Edge& edge = document.edges[document.atoms[atom].edge];
    for (const std::size_t end : {edge.u, edge.v}) {
      if (const Fraction& share = given[{end, atom}]; share != document.atoms[atom].x) {
        return "the orders at " + entry("vertices", end) + " give " + entry("atoms", atom) + " probability " +
               written(share) + ", and its x is " + written(document.atoms[atom].x);
      }
    }
  }
  return {};
}

Cause x_earns_the_value(const Document& document) {
  Fraction earned;
  for (const Atom& atom : document.atoms) add(earned, atom.x * atom.value);
  if (earned != document.lp_value) return "x is worth " + written(earned) + ", not lp_value";
  return {};
}

Cause prices_are_not_negative(const Document& document) {
  for (std::size_t i = 0; i < document.rows.size(); ++i) {
    if (document.rows[i].amount < zero()) return entry("rows", i) + " has a negative price";
  }
  return {};
}

Cause prices_cover_values(const Document& document) {
  std::vector<Fraction> charged(document.atoms.size());
  for (const AtomList& row : document.rows) {
    for (const std::size_t atom : row.atoms) add(charged[atom], row.amount);
  }
  for (std::size_t atom = 0; atom < charged.size(); ++atom) {
    if (charged[atom] < document.atoms[atom].value) {
      return entry("atoms", atom) + " is charged " + written(charged[atom]) + ", less than its value";
    }
  }
  return {};
}

Cause prices_cost_the_value(const Document& document) {
  Fraction cost;
  for (const AtomList& row : document.rows) {
    for (const Fraction& share : first_realised(document, row.atoms)) add(cost, row.amount * share);
  }
  if (cost != document.lp_value) return "the rows' capacities cost " + written(cost) + ", not lp_value";
  return {};
}

struct Rule {
  const char* name;
  Cause (*cause_of_failure)(const Document&);
};

constexpr std::array<Rule, 13> rules{{{"graph", simple_graph},
                                      {"laws", valid_laws},
                                      {"thresholds", thresholds_pay_costs},
                                      {"atoms", atoms_are_kappas},
                                      {"order-atoms", orders_are_local},
                                      {"order-values", values_fall},
                                      {"order-weights", weights_are_a_law},
                                      {"marginals", orders_give_x},
                                      {"primal-value", x_earns_the_value},
                                      {"row-atoms", rows_are_local},
                                      {"dual-sign", prices_are_not_negative},
                                      {"dual-cover", prices_cover_values},
                                      {"dual-value", prices_cost_the_value}}};

CertificateVerdict verdict_on(const Document& document) {
  CertificateVerdict verdict{document.problem, document.vertices.size(), document.edges.size(),
                             written(document.lp_value), std::nullopt};
  for (const Rule& rule : rules) {
    if (const Cause cause = rule.cause_of_failure(document)) {
      verdict.failure = BrokenRule{rule.name, *cause};
      break;
    }
  }
  return verdict;
}

}  // namespace
}  // namespace detail::certificate

CertificateVerdict check_certificate(std::string_view text) {
  return detail::certificate::verdict_on(detail::certificate::read_document(text));
}

}  // namespace rcrs
