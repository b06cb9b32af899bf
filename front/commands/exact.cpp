#include "front/commands/policies.hpp"

namespace rcrs::front {
namespace {

struct ExactCommand : AnalysisOptions {
  Engine engine = Engine::fastest;

  void declare(Flags& flags) {
    AnalysisOptions::declare(flags);
    declare_engine(flags, engine);
    declare_time_limit(flags, resources);
    declare_exact_keys(flags);
  }

  ExitStatus run(const Invocation& invocation) const {
    const Resources watched = invocation.metered(resources, "computing exactly");
    if (input.is_application(invocation)) {
      const StochasticGraph<Rational> laws = input.laws(invocation);
      const auto analysis = analyse_policies(
          laws, input.problem, policy.candidates(laws, input.problem, scheme, scheme.make(watched)),
          input.grouping, {engine, watched});
      return publish(report_on(analysis, {}, invocation), invocation);
    }
    return analyse_file(input, invocation, scheme, watched,
                        [&](const Instance<Rational>& instance, const Scheme& chosen, const Resources& given,
                            bool) { return compute(instance, chosen, given, invocation); });
  }

  Finding compute(const Instance<Rational>& instance, const Scheme& chosen, const Resources& given,
                  const Invocation& invocation) const {
    if (engine == Engine::bounds)
      return report_on(instance, bounded_selection(instance, chosen, given), {}, invocation);
    try {
      return report_on(
          instance,
          exact_selection(instance, chosen,
                          {engine, suggesting_bounds(given, engine, instance, chosen, invocation)}),
          {}, invocation);
    } catch (LimitError& error) {
      if (is_within_reach_of_bounds(instance, chosen, given))
        error.extend("", {{"use {} for proved intervals", "engine", "bounds"}});
      throw;
    }
  }
};

}  // namespace

Command exact_command() {
  return command<ExactCommand>("exact", "Analysis", "Compute the exact answer alone",
                               "  rcrs exact petersen.txt --format json\n"
                               "  rcrs exact triangle.txt --engine paths --prune 'x/(1+x)'");
}

}  // namespace rcrs::front
