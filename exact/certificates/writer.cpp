#include "rcrs/exact/applications.hpp"

#include <nlohmann/json.hpp>

#include "rcrs/exact/checker.hpp"
#include "reference/applications/plan.hpp"

namespace rcrs {
namespace {

using namespace detail;

using CertificateJson = nlohmann::ordered_json;

std::string spelled(const Rational& number) {
  std::string text = to_string(number);
  const std::size_t slash = std::min(text.find('/'), text.size());
  if (std::max(slash - (number < 0 ? 1 : 0) + 1, text.size() - slash) > max_certificate_digits + 1) {
    throw LimitError("the certificate would hold a number of more than " +
                         std::to_string(max_certificate_digits) + " digits",
                     {{"use shorter numbers"}});
  }
  return text;
}

std::string on_one_line(const CertificateJson& json) {
  return json.dump(-1, ' ', false, CertificateJson::error_handler_t::replace);
}

/// One element per line, so that a person can read the file and a diff is short.
std::string as_member(const char* key, const CertificateJson& elements) {
  std::string text = std::string(",\n\"") + key + "\": [";
  for (std::size_t i = 0; i < elements.size(); ++i)
    text += (i == 0 ? "\n  " : ",\n  ") + on_one_line(elements[i]);
  return text + "]";
}

CertificateJson edge_entry(const PlanData<Rational>& plan, EdgeId e) {
  CertificateJson outcomes = CertificateJson::array();
  for (const auto& [probability, value] : plan.graph.law(e).outcomes) {
    outcomes.push_back({{"p", spelled(probability)}, {"value", spelled(value)}});
  }
  return {{"u", plan.graph.graph().edge(e).u},
          {"v", plan.graph.graph().edge(e).v},
          {"outcomes", std::move(outcomes)},
          {"cost", spelled(plan.graph.law(e).cost)},
          {"threshold", spelled(plan.thresholds[e])}};
}

}  // namespace

bool has_certificate(const Plan<Rational>& plan) {
  return plan.problem() != Problem::prophet && plan.grouping_factor() == 1;
}

std::string certificate_of(const Plan<Rational>& plan) {
  if (!has_certificate(plan))
    throw InputError("a certificate proves an LP over ungrouped values, which this plan lacks");
  const PlanData<Rational>& data = PlanAccess::data(plan);
  const Graph& graph = data.graph.graph();
  CertificateJson names = CertificateJson::array();
  CertificateJson edges = CertificateJson::array();
  CertificateJson atoms = CertificateJson::array();
  CertificateJson rows = CertificateJson::array();
  CertificateJson orders = CertificateJson::array();
  for (EdgeId e = 0; e < graph.edge_count(); ++e) edges.push_back(edge_entry(data, e));
  for (AtomId atom = 0; atom < data.table.size(); ++atom) {
    atoms.push_back({{"edge", data.table[atom].edge},
                     {"p", spelled(data.table[atom].probability)},
                     {"value", spelled(data.table[atom].value)},
                     {"x", spelled(data.x[atom])}});
  }
  for (const PricedRow& row : data.dual) {
    rows.push_back({{"vertex", row.vertex}, {"atoms", row.set}, {"price", spelled(row.price)}});
  }

  for (Vertex v = 0; v < graph.vertex_count(); ++v) {
    names.push_back(graph.name(v));
    const OrderMixture<Rational>& mixture = data.mixtures[v];
    for (std::size_t i = 0; i < mixture.orders.size(); ++i) {
      orders.push_back(
          {{"vertex", v}, {"atoms", mixture.orders[i]}, {"weight", spelled(mixture.weights[i])}});
    }
  }
  const char* problem = data.problem == Problem::query_commit ? "query-commit" : "price-of-information";
  std::string text = std::string("{\n\"format\": \"rcrs-certificate\",\n\"version\": 1,\n\"problem\": \"") +
                     problem + "\",\n\"lp_value\": \"" + spelled(data.value) +
                     "\",\n\"vertices\": " + on_one_line(names) + as_member("edges", edges) +
                     as_member("atoms", atoms) + as_member("rows", rows) + as_member("orders", orders) +
                     "\n}\n";
  if (text.size() > max_certificate_bytes)
    throw LimitError("the certificate would be longer than 16 MiB",
                     {{"use a smaller instance or shorter numbers"}});
  return text;
}

}  // namespace rcrs
