// optimal: the best selectability of any online scheme, beside prune-greedy's.
#include "rcrs/exact/optimal.hpp"

#include <fmt/core.h>

#include "cli/choices.hpp"
#include "cli/commands/commands.hpp"
#include "cli/commands/selection.hpp"
#include "cli/system/terminal.hpp"

namespace rcrs::cli {
namespace {

Column column_of_fractions(std::string key, std::string label, std::vector<Rational> values) {
  return {std::move(key), std::move(label),
          [values = std::move(values)](std::size_t e) { return values.empty() ? Cell() : Cell(values[e]); }};
}

/// Dummies join the components, so prune-greedy can be out of reach where the best scheme is not.
ExactSelection rival_if_in_reach(const Instance<Rational>& instance, const Scheme& rival,
                                 const Resources& resources) {
  try {
    return exact_selection(instance, rival, {Engine::fastest, resources});
  } catch (const LimitError&) {
    notice(rival.name() + " is past its limit on this instance, and is left out");
    return {};
  }
}

Finding find_best_scheme(const Instance<Rational>& instance, const Scheme&, const Options& options,
                         Company company) {
  const Scheme rival = prune_greedy({options.prune, !options.no_padding});
  const auto resources = [&](const std::string& activity) {
    return company == Company::alone ? chosen_resources(options, activity)
                                     : Resources{1, options.max_seconds};
  };
  const Deadline deadline(resources(""));
  const OptimalSelection best = optimal_selection(instance, resources("finding the best scheme"));
  const ExactSelection beside = rival_if_in_reach(instance, rival, resources("computing prune-greedy"));

  Table table = edge_table(instance.graph());
  table.columns.push_back(column_of_fractions("x", "x", {instance.x().begin(), instance.x().end()}));
  table.columns.push_back(column_of_fractions("price", "price", best.price));
  table.columns.push_back(column_of_fractions("ratio", "best scheme", best.ratio));
  table.columns.push_back(column_of_fractions("prune_greedy_ratio", "prune-greedy", beside.ratio));

  Cell rival_least;
  Cell rival_share;
  if (beside.worst_edge) {
    rival_least = beside.ratio[*beside.worst_edge];
    rival_share = beside.ratio[*beside.worst_edge] / best.selectability;
  }
  Finding finding{
      {fmt::format("{}; the best scheme and {}", describe_input(options, instance.graph()), rival.name()),
       {std::move(table)},
       {{"vertices", "", std::uint64_t{instance.graph().vertex_count()}},
        {"selectability", "best selectability", best.selectability},
        {"prune_greedy_min_ratio", "prune-greedy", rival_least},
        {"prune_greedy_share", "its share of the best", rival_share}}},
      {},
      {}};
  const auto dearest = std::ranges::max_element(best.price);
  if (dearest == best.price.end() || *dearest == 0) {
    finding.report.notes.emplace_back("No edge has x > 0, so there is nothing to select.");
    return finding;
  }
  finding.min_ratio = best.selectability;
  finding.worst_edge = instance.graph().edge_name(static_cast<EdgeId>(dearest - best.price.begin()));
  finding.report.notes = {
      "No online scheme's ratios, averaged with the prices as weights, exceed the best selectability.",
      "Every other command that takes --scheme, except search, runs the best scheme as --scheme optimal."};
  return finding;
}

}  // namespace

ExitStatus optimal_command(const Options& options) {
  // A mistyped expression should not wait for the long computation.
  static_cast<void>(prune_greedy({options.prune}));
  return analyse_file(options, find_best_scheme);
}

}  // namespace rcrs::cli
