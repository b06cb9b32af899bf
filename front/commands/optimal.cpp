#include "rcrs/exact/optimal.hpp"

#include "front/commands/analysis.hpp"

namespace rcrs::front {
namespace {

/// Dummies join the components, so prune-greedy can be out of reach where the best scheme is not.
ExactSelection rival_if_in_reach(const Instance<Rational>& instance, const Scheme& rival,
                                 const Resources& resources, const Invocation& invocation) {
  try {
    return exact_selection(instance, rival, {Engine::fastest, resources});
  } catch (const LimitError&) {
    invocation.notice(rival.name() + " is past its limit on this instance, and is left out");
    return {};
  }
}

struct OptimalCommand {
  InputOptions input;
  SchemeOptions rival;
  Resources resources;

  void declare(Flags& flags) {
    input.declare(flags);
    rival.declare_prune(flags);
    rival.declare_padding(flags);
    declare_time_limit(flags, resources);
    declare_threads(flags, resources);
    flags.format();

    using enum Key::Kind;
    declare_edge_keys(flags);
    flags.key({"edges.price"}, {exact}, "The edge's weight in the proof that no scheme does better.");
    flags.key({"edges.ratio"}, {exact}, "The edge's ratio under the best scheme.");
    flags.key({"edges.prune_greedy_ratio"}, {exact, null}, "Its ratio under prune-greedy.");
    flags.key({"vertices"}, {count}, "The number of vertices.");
    flags.key({"selectability"}, {exact}, "The best scheme's smallest ratio; 1 if no edge has x > 0.");
    flags.key({"prune_greedy_min_ratio"}, {exact, null}, "The smallest ratio of prune-greedy.");
    flags.key({"prune_greedy_share"}, {exact, null}, "That ratio, divided by the selectability.");
    flags.key({"min_ratio"}, {exact, null}, "The lowest selectability of many graphs.");
    declare_summary_keys(flags);
  }

  ExitStatus run(const Invocation& invocation) const {
    const Scheme beside = rival.make();
    return analyse_file(input, invocation, {{"optimal"}},
                        invocation.metered(resources, "finding the best scheme"),
                        [&](const auto& instance, const Scheme&, const Resources& given, bool) {
                          return compare(instance, beside, given, invocation);
                        });
  }

  Finding compare(const Instance<Rational>& instance, const Scheme& scheme, const Resources& given,
                  const Invocation& invocation) const {
    const Deadline deadline(given);
    const OptimalSelection best = optimal_selection(instance, given);
    const ExactSelection beside = rival_if_in_reach(instance, scheme, given, invocation);
    const auto least = beside.worst_edge ? std::optional(beside.ratio[*beside.worst_edge]) : std::nullopt;
    Table table = edge_table(instance);
    table.columns.insert(
        table.columns.end(),
        {column_of("price", "price", best.price), column_of("ratio", "best scheme", best.ratio),
         column_of("prune_greedy_ratio", "prune-greedy", beside.ratio)});
    Report report{input.describe(instance.graph()) + "; the best scheme and " + scheme.name(),
                  {std::move(table)},
                  {{"vertices", "", instance.graph().vertex_count()},
                   {"selectability", "best selectability", best.selectability},
                   {"prune_greedy_min_ratio", "prune-greedy", if_known(least)},
                   {"prune_greedy_share", "its share of the best",
                    least ? Cell(*least / best.selectability) : Cell()}}};
    report.digest = by_classes(report.tables[0], instance, invocation);
    const auto dearest = std::ranges::max_element(best.price);
    if (dearest == best.price.end() || *dearest == 0) {
      report.notes = {"No edge has x > 0, so there is nothing to select."};
      return {report};
    }

    report.notes = {
        "No online scheme's ratios, averaged with the prices as weights, exceed the best selectability.",
        "Every other command that takes " + invocation.spelled("scheme") +
            ", except search, runs the best scheme as " + invocation.spelled("scheme", "optimal") + "."};
    return {report, best.selectability,
            edge_cell(instance.graph(), static_cast<EdgeId>(dearest - best.price.begin()))};
  }
};

}  // namespace

Command optimal_command() {
  return command<OptimalCommand>(
      "optimal", "Optimum",
      "The best selectability of any online scheme, with its proof, beside prune-greedy's",
      "  rcrs optimal square.txt\n"
      "  rcrs optimal diamond.txt --prune 'x/(1+x)'\n"
      "  nauty-geng -c 5 | rcrs optimal -");
}

}  // namespace rcrs::front
