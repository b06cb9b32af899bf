#include <cmath>

#include "front/commands/options.hpp"
#include "front/reports/report.hpp"

namespace rcrs::front {
namespace {

struct HardnessCommand {
  std::size_t size = 0;
  SchemeOptions scheme;
  Resources resources;

  void declare(Flags& flags) {
    flags.count("size", size, 2, 100'000, "The vertices of the largest graph").is_required = true;
    scheme.declare_name(flags, false);
    scheme.declare_prune(flags);
    scheme.declare_switch(flags);
    scheme.declare_rounds(flags);
    declare_time_limit(flags, resources);
    flags.format();

    using enum Key::Kind;
    flags.key({"sizes.vertices"}, {count}, "The size of a complete graph.");
    flags.key({"sizes.bound", "sizes.ratio"}, {exact}, "Theorem 4's bound on it, and the scheme's ratio.");
    flags.key({"limit"}, {estimate}, "The limit of that bound, (1 + e^-2)/2.");
  }

  ExitStatus run(const Invocation& invocation) const {
    const auto rows = hardness(size, scheme.make(), invocation.metered(resources, "computing exactly"));
    const Table table{"sizes",
                      "",
                      rows.size(),
                      {column_of("vertices", "n", rows, &CompleteGraphRatio::vertex_count),
                       column_of("bound", "best possible", rows, &CompleteGraphRatio::bound),
                       column_of("ratio", invocation.setting("scheme"), rows, &CompleteGraphRatio::ratio)}};
    return publish({"Theorem 4: complete graphs with x = 1/(n-1); " + scheme.make().name(),
                    {table},
                    {{"limit", "limit, (1 + e^-2)/2", (1 + std::exp(-2.0)) / 2}}},
                   invocation);
  }
};

}  // namespace

Command hardness_command() {
  return command<HardnessCommand>("hardness", "Hardness",
                                  "Theorem 4's exact bound, and a scheme's exact ratio, on complete graphs",
                                  "  rcrs hardness 1000");
}

}  // namespace rcrs::front
