#include "exact/engines/parts.hpp"

#include <cmath>
#include <numbers>

#include "exact/engines/residues.hpp"
#include "exact/engines/sweep_kernel.hpp"
#include "reference/core/parallel.hpp"
#include "reference/paper/lemma_2_padded.hpp"

namespace rcrs::detail {
namespace {

/// The work on one part.
struct Step {
  Work work;
  std::vector<EdgeId> pair_of_edge;
  /// The whole instance's numbers for the part's edges, unless it is the whole.
  std::vector<EdgeId> edges;
};

Ratios take_steps(const std::vector<Step>& steps, std::size_t edge_count, double seconds,
                  const Resources& resources) {
  Ratios all;
  double done = 0;
  for (const Step& step : steps) {
    const double before = std::exchange(done, done + step.work.cost.seconds / seconds);
    const auto spread = [&]<class Answers>(const Answers& of_pair) {
      if (&step == steps.data()) all = Answers(edge_count);
      for (EdgeId e = 0; e < step.pair_of_edge.size(); ++e) {
        checkpoint_at(e);
        std::get<Answers>(all)[step.edges.empty() ? e : step.edges[e]] = of_pair[step.pair_of_edge[e]];
      }
    };
    std::visit(spread, step.work.solve(part_of(resources, before, &step == &steps.back() ? 1 : done)));
  }
  return all;
}

double bits_of(const Integer& value) { return static_cast<double>(msb(value) + 1); }

/// x, times what a scheme of two phases answers when the edge's end comes last. That shows the length of its
/// fractions.
std::vector<Rational> late_weights(const Instance<Rational>& instance, const Twins& twins, const Rule& rule) {
  auto acceptance = rule.acceptance(instance);
  Arrivals<Rational>& arrivals = acceptance.before_any;
  for (Vertex v = 0; v < instance.graph().vertex_count(); ++v) arrivals.set(v, true);
  std::vector<Rational> weights;
  for (const EdgeId e : twins.first_edge) {
    const auto [u, v] = instance.graph().edge(e);
    arrivals.set(v, false);
    weights.push_back(instance.x(e) * acceptance.probability({v, u, e}, arrivals));
    arrivals.set(v, true);
  }
  return weights;
}

}  // namespace

Work by_parts(const Job& given, const std::function<Work(const Part&)>& work_on, const EdgesAlike& alike) {
  const std::optional<Job> job = with_padding_written_out(given);
  if (!job) return {};
  const Instance<Rational>& instance = job->instance;
  std::vector<Step> steps;
  Cost total;
  const auto add = [&](const Instance<Rational>& part, const std::vector<EdgeId>& edges) {
    const auto in_job = [&](EdgeId e) { return edges.empty() ? e : edges[e]; };
    std::optional<Twins> twins;
    if (job->rule->treats_twins_alike) {
      twins = twins_by(part.graph(), [&](EdgeId e, EdgeId f) {
        return part.x(e) == part.x(f) && (!alike || alike(in_job(e), in_job(f)));
      });
    } else if (part.graph().vertex_count() <= max_twin_classes) {
      twins = ungrouped(part.graph());
    }
    if (!twins) return void(total = unreachable);
    std::vector<EdgeId> first_edges(twins->first_edge.size());
    std::ranges::transform(twins->first_edge, first_edges.begin(), in_job);
    const Work work = work_on({part, *twins, *job->rule, first_edges});
    total = {total.seconds + work.cost.seconds, std::max(total.bytes, work.cost.bytes)};
    steps.push_back({work, twins->pair_of_edge, edges});
  };
  // Dummies join the components.
  if (!job->rule->is_local || job->rule->pads(instance)) {
    add(instance, {});
  } else {
    for (const Component& component : connected_components(instance.graph())) {
      if (!component.edges.empty()) add(restricted_to(component, instance), component.edges);
    }
  }
  return {total, std::bind_front(take_steps, std::move(steps), instance.graph().edge_count(), total.seconds)};
}

std::optional<Job> with_padding_written_out(Job job) {
  if (!job.rule || job.rule->prunes() || !job.rule->pads(job.instance)) return job;
  if (job.instance.graph().vertex_count() > 1000) return std::nullopt;
  job.instance = with_dummies(job.instance);
  return job;
}

std::optional<Size> Size::of(const Instance<Rational>& instance, const Twins& twins, const Rule& rule) {
  const std::size_t n = instance.graph().vertex_count();
  // A pruning function that reads the position is evaluated in fractions, for every pair and position.
  const std::size_t values = n * (twins.first_edge.size() + twins.members.size());
  if (n > max_sweep_vertices || (rule.reads == Rule::Reads::position && values > 500'000))
    return std::nullopt;
  const bool switches = rule.reads == Rule::Reads::arrived_set && rule.rounds > 1;
  Pruned<Rational> left =
      pruned(twins.classes, switches ? late_weights(instance, twins, rule) : x_of_pairs(twins, instance),
             rule.prunes() ? rule : greedy_rule());
  if (states_of(left.classes) > 1e13) return std::nullopt;
  return {{std::move(left), static_cast<double>(n), static_cast<double>(instance.graph().edge_count())}};
}

std::optional<Size> Size::of(const Job& job) {
  if (job.instance.graph().vertex_count() > max_twin_classes) return std::nullopt;
  return of(job.instance, ungrouped(job.instance.graph()), job.rule ? *job.rule : greedy_rule());
}

// The bound itself is slow to compute for huge numbers, so a cruder one comes first.
double Size::bits() const {
  const BlowUp& classes = left.classes;
  double crude = 1;
  for (const std::size_t size : classes.sizes)
    crude += static_cast<double>(size) * std::log2(share_of(classes.vertex_count(), size) * std::numbers::e);
  for (std::size_t i = 0; i < classes.pairs.size(); ++i) {
    const auto [a, b] = classes.pairs[i];
    const std::size_t in_a_forest = classes.sizes[a] + (a == b ? 0 : classes.sizes[b]) - 1;
    for (const std::vector<Rational>& row : left.weights.rows)
      crude +=
          static_cast<double>(left.weights.rows.size() > 1 ? 1 : in_a_forest) * bits_of(denominator(row[i]));
  }
  if (crude > max_denominator_bits) return unreachable.seconds;
  return crude > 3e5 ? crude : bits_of(common_denominator(left));
}

double Size::widest_layer() const {
  const Layers layers(left.classes);
  return static_cast<double>(layers.size(layers.vertices() / 2) * row_length(layers, layers.vertices() / 2));
}

Cost Size::sweep(double bytes) const {
  const BlowUp& classes = left.classes;
  double present = 0, with_twins = 0;
  for (const std::size_t size : classes.sizes) {
    present += share_of(size, size + 1);
    with_twins += size > 1 ? 1 : 0;
  }
  const double each_layer = 2e-7 + 1e-8 * std::pow(classes.sizes.size(), 2);
  return {states_of(classes) * present * (present / 2 + 4 + with_twins) * (bytes > 8 ? 4e-9 : 2e-9) +
              static_cast<double>(classes.vertex_count()) * each_layer,
          2 * widest_layer() * bytes};
}

Cost Size::forward_pass(const Rule& rule, double step_seconds, double bytes) const {
  const auto phases = static_cast<double>(rule.rounds);
  return {phases * states_of(left.classes) * std::pow(left.classes.sizes.size(), 2) * step_seconds / 2,
          phases * 4 * widest_layer() * bytes};
}

}  // namespace rcrs::detail
