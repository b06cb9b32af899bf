#include "cli/commands/analysis.hpp"

namespace rcrs::cli {
namespace {

struct ExactCommand : AnalysisOptions {
  Engine engine = Engine::fastest;

  void declare(Flags& flags) {
    AnalysisOptions::declare(flags);
    declare_engine(flags, engine);
    declare_time_limit(flags, resources);
  }

  ExitStatus run(const Invocation& invocation) const {
    const Resources watched = metered(resources, "computing exactly");
    const Scheme chosen = scheme.make(watched);
    if (input.is_application(invocation)) {
      const auto analysis = analyse_application(input.laws(invocation), input.problem, chosen, input.grouping,
                                                {engine, watched});
      return publish(report_on(analysis, {}, invocation), invocation);
    }
    return analyse_file(input, invocation, chosen.name(), watched,
                        [&](const Instance<Rational>& instance, const Resources& given, bool) {
                          return report_on(instance,
                                           exact_selection(instance, scheme.make(given), {engine, given}), {},
                                           invocation);
                        });
  }
};

}  // namespace

Command exact_command() {
  return command<ExactCommand>("exact", "Compute the exact answer alone",
                               "  rcrs exact petersen.txt --format json\n"
                               "  rcrs exact triangle.txt --engine paths --prune 'x/(1+x)'");
}

}  // namespace rcrs::cli
