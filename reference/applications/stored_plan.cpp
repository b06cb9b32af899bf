// A floating-point plan as JSON. What follows from the graph, such as the thresholds, is not stored.
#include <nlohmann/json.hpp>

#include "reference/applications/plan.hpp"
#include "reference/core/arithmetic.hpp"
#include "reference/core/slacks.hpp"

namespace rcrs {

std::string to_json(const Plan<double>& plan) {
  const detail::PlanData<double>& data = detail::PlanAccess::data(plan);
  nlohmann::json json{{"version", 1},
                      {"atoms", data.x},
                      {"samples", data.samples},
                      {"bound", data.bound.value_or(-1)},
                      {"x", data.instance->x()}};
  if (data.prophet_by_lp) json["prophet_by_lp"] = true;
  for (Vertex v = 0; v < data.graph.graph().vertex_count(); ++v)
    json["slack"].push_back(data.instance->slack(v));
  for (const auto& [weights, orders] : data.mixtures)
    json["mixtures"].push_back({{"weights", weights}, {"orders", orders}});
  return json.dump();
}

Plan<double> parse_plan(std::string_view text, const StochasticGraph<Rational>& graph, Problem problem,
                        const Rational& grouping) try {
  using namespace detail;
  const auto require = [](bool fits) {
    if (!fits) throw InputError("the stored plan does not fit this instance; restore it");
  };
  const auto probabilities = [&](const nlohmann::json& list, std::size_t count) {
    auto numbers = list.get<std::vector<double>>();
    require(numbers.size() == count &&
            std::ranges::none_of(numbers, [](double p) { return p < 0 || exceeds_one(p); }));
    return numbers;
  };

  const nlohmann::json json = nlohmann::json::parse(text);
  require(json.at("version") == 1);
  PlanData<double> plan =
      rounded_plan(start_plan(graph, problem, grouping, json.value("prophet_by_lp", false)));
  const std::size_t n = graph.graph().vertex_count();
  adopt_solution(plan, probabilities(json.at("atoms"), plan.table.size()));
  // The slacks are stored, because summing rounded x again could lose 1-regularity.
  plan.instance =
      InstanceAccess::with_slacks(graph.graph(), probabilities(json.at("x"), graph.graph().edge_count()),
                                  probabilities(json.value("slack", nlohmann::json::array()), n));
  plan.samples = json.at("samples");
  if (json.at("bound") >= 0) plan.bound = json.at("bound");
  for (Vertex v = 0; plan.has_lp() && v < n; ++v) {
    const nlohmann::json& mixture = json.at("mixtures").at(v);
    plan.mixtures.push_back(
        {probabilities(mixture.at("weights"), mixture.at("orders").size()), mixture.at("orders")});
    const auto& [weights, orders] = plan.mixtures.back();
    require(!exceeds_one(std::accumulate(weights.begin(), weights.end(), 0.0)));
    for (const auto& order : orders) require(order.empty() || std::ranges::max(order) < plan.table.size());
  }
  return PlanAccess::seal(std::move(plan));
} catch (const nlohmann::json::exception&) {
  throw InputError("the stored plan lacks a field, or has one of the wrong kind; restore it");
}

}  // namespace rcrs
