#include <cmath>

#include "cli/choices.hpp"
#include "cli/commands/commands.hpp"
#include "cli/reports/report.hpp"

namespace rcrs::cli {

ExitStatus hardness_command(const Options& options) {
  const Scheme scheme = chosen_scheme(options);
  const auto rows = hardness(options.size, scheme, chosen_resources(options, "computing exactly"));
  const Table table{"sizes",
                    "",
                    rows.size(),
                    {{"vertices", "n", [&](std::size_t row) { return Cell(rows[row].vertex_count); }},
                     {"bound", "best possible", [&](std::size_t row) { return Cell(rows[row].bound); }},
                     {"ratio", "prune-greedy", [&](std::size_t row) { return Cell(rows[row].ratio); }}}};
  return publish({"Theorem 4: complete graphs with x = 1/(n-1); " + scheme.name(),
                  {table},
                  {{"limit", "limit, (1 + e^-2)/2", (1 + std::exp(-2.0)) / 2}}},
                 options);
}

}  // namespace rcrs::cli
