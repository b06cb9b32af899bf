#include <fmt/core.h>

#include "front/commands/policies.hpp"
#include "front/system/files.hpp"

namespace rcrs::front {
namespace {

std::string only_cross_checks(const Invocation& invocation) {
  return "no share is claimed, so only the cross-checks were made; " + invocation.spelled("claim") +
         " tests one.";
}

struct VerifyCommand : AnalysisOptions {
  VerifyOptions checking;
  std::optional<std::string> certificate;

  void declare(Flags& flags) {
    AnalysisOptions::declare(flags);
    Flag& claim = scheme.declare_claim(flags);
    claim.help += "; in an application, the policy's guarantee";
    claim.fallback = [this, own = claim.fallback] {
      return input.problem == Problem::selection ? own() : "";
    };
    declare_engine(flags, checking.engine);
    declare_trials(flags, checking.trials, checking.seed);
    declare_time_limit(flags, resources);
    flags.text("--certificate", certificate, "FILE", "Also write the LP's proof, for rcrs check").group =
        output_group;

    using enum Key::Kind;
    declare_exact_keys(flags);
    flags.key({"claim"}, {exact, null}, "The ratio or share that was tested.");
    flags.key({"holds", "graphs.holds"}, {truth, null}, "Whether the claim holds, if rcrs can tell.");
    flags.key({"deciding_ratio"}, {exact}, "The smallest ratio, if the claim lies inside its interval.");
    flags.key({"proved_ratio"}, {exact}, "The ratio that the Coq proofs give, if they cover the scheme.");
    flags.key({"trials"}, {count}, "The runs that were sampled.");
    flags.key({"checks.name", "checks.detail"}, {text}, "A cross-check, and what it compared.");
    flags.key({"checks.passed"}, {truth}, "Whether the two sides agreed.");
    flags.key({"skipped_checks.name", "skipped_checks.detail"}, {text}, "A skipped cross-check, and why.");
    flags.key({"inconsistent"}, {text}, "A sentence that is there only if a cross-check failed.");
  }

  ExitStatus run(const Invocation& invocation) const {
    if (certificate) require_certifiable(invocation);
    const Resources watched = invocation.metered(resources, "verifying");
    if (input.is_application(invocation)) return verify_application(watched, invocation);
    return analyse_file(input, invocation, scheme, watched,
                        [&](const auto& instance, const Scheme& chosen, const Resources& given, bool quick) {
                          return verify_selection(instance, chosen, given, quick, invocation);
                        });
  }

  Finding verify_selection(const Instance<Rational>& instance, const Scheme& chosen, const Resources& given,
                           bool quick, const Invocation& invocation) const {
    const std::optional<Rational> claimed = scheme.claim(instance.graph());
    const Rational claim = claimed.value_or(0);
    const auto result =
        verify(instance, chosen, claim,
               {checking.engine, checking.trials, checking.seed, quick, 0,
                suggesting_bounds(given, checking.engine, instance, chosen, invocation), true});
    Finding finding = result.bounds ? report_on(instance, *result.bounds, result.estimates, invocation)
                                    : report_on(instance, result.exact, result.estimates, invocation);
    if (result.bounds && checking.engine != Engine::bounds)
      finding.report.notes.emplace_back("The fractions are past reach, so this is the engine `bounds`.");
    std::string ratio = result.bounds ? "in " + interval_text(result.bounds->min_ratio) : "";
    std::string edge = exact_text(finding.worst_edge);
    if (const std::optional<EdgeId> worst = result.exact.worst_edge) {
      ratio = decimal(result.exact.ratio[*worst]);
      edge = instance.graph().edge_name(*worst);
      if (result.bounds)
        finding.report.facts.push_back(
            {"deciding_ratio", "exactly, since the claim lies inside", result.exact.ratio[*worst]});
    }

    std::string sentence =
        "every edge is selected with probability at least " + readable_fraction(claim) + " of its x.";
    if (!claimed) sentence = only_cross_checks(invocation);
    if (edge.empty()) sentence = "no edge has x > 0, so there is nothing to select.";
    if (result.verdict == Verdict::refuted)
      sentence = fmt::format("edge {} has ratio {}, below {}.", edge, ratio, fraction_and_decimal(claim));
    if (result.verdict == Verdict::undecided) {
      sentence = fmt::format(
          "rcrs cannot tell. The smallest ratio is {}, and so is {}; the fraction is past reach. Lower "
          "{} a little, or raise {}.",
          ratio, readable_fraction(claim), invocation.spelled("claim"), invocation.spelled("max-seconds"));
    }
    add_verdict(finding.report, result, claimed, sentence);
    return finding;
  }

  ExitStatus verify_application(const Resources& given, Invocation invocation) const {
    using Yardstick = Guarantee::Yardstick;
    const StochasticGraph<Rational> laws = input.laws(invocation);
    auto result =
        verify(laws, input.problem, policy.candidates(laws, input.problem, scheme, scheme.make(given)),
               Guarantee(), {checking.engine, checking.trials, checking.seed, false, input.grouping, given});
    const PolicyAnalysis& exact = result.exact;

    // A share that is given has the yardstick of the policy's guarantee, or else that of the paper's theorem.
    Yardstick usual = input.problem == Problem::prophet ? Yardstick::offline_optimum : Yardstick::lp;
    if (exact.guarantee && !policy.is_best()) usual = exact.guarantee->yardstick;
    // The paper's algorithm earns its scheme's ratio, so the scheme's claim carries over even if it is no
    // guarantee. So does that of a scheme that plans, which lacks one only because it may have to sample.
    const bool inherits = !exact.guarantee && (policy.is_paper() || scheme.plans());
    const std::optional<Rational> tested = inherits ? scheme.claim(laws.graph()) : scheme.given_claim;
    const std::optional<Guarantee> claim = tested ? Guarantee{*tested, usual} : exact.guarantee;
    if (claim && claim->yardstick == usual) invocation.settings.emplace("claim", to_string(claim->share));

    const auto [share, measure] = claim.value_or(Guarantee());
    result.verdict = judge(result, {share, measure});
    std::string sentence =
        fmt::format("the algorithm earns at least {} of {}.", readable_fraction(share), name_of(measure));
    if (!claim) sentence = only_cross_checks(invocation);
    if (result.verdict == Verdict::undecided)
      sentence = fmt::format("rcrs cannot tell, since {} is past its limit; use a smaller instance.",
                             name_of(measure));
    if (result.verdict == Verdict::refuted) {
      const Rational yardstick = exact.value_of(measure).value();
      sentence = fmt::format("the algorithm earns {} of {}, below {}.",
                             yardstick > 0 ? decimal(exact.performance.value / yardstick) : "none",
                             name_of(measure), fraction_and_decimal(share));
    }
    Report report = report_on(exact, result.estimates, invocation);
    add_verdict(report, result, claim ? std::optional(share) : std::nullopt, sentence);
    if (certificate)
      replace_file(*certificate, [text = certificate_of(exact.plan)](std::ostream& out) { out << text; });
    return publish(report, invocation);
  }

  template <class Answer>
  static void add_verdict(Report& report, const Verification<Answer>& result,
                          const std::optional<Rational>& claim, const std::string& sentence) {
    report.facts.insert(report.facts.end(),
                        {{"claim", "claim", if_known(claim)}, {"trials", "", result.trials}});
    if (result.proved_ratio) report.facts.push_back({"proved_ratio", "proved in Coq", *result.proved_ratio});
    report.checks = result.checks;
    report.notes.emplace_back("Sampling raises a false alarm with probability at most 1e-9.");
    const auto failed = std::ranges::find(result.checks, CrossCheck::Outcome::failed, &CrossCheck::outcome);
    report.conclusion = result.verdict == Verdict::inconsistent
                            ? disagreement("the cross-check `" + failed->name + "` failed")
                            : Conclusion{result.verdict, sentence};
  }

  void require_certifiable(const Invocation& invocation) const {
    if (input.problem == Problem::selection)
      throw InputError(invocation.spelled("certificate") + " is for the applications",
                       {{"add {}", "problem"}, {"drop it"}});
    if (input.problem == Problem::prophet)
      throw InputError(
          "a certificate is for Query-Commit or Price of Information, since the paper's prophet has no LP",
          {{"drop {}", "certificate"}});
    if (invocation.settings.contains("group"))
      throw InputError("a certificate covers ungrouped values",
                       {{"drop {}", "group"}, {"{}", "certificate"}});
    require_writable(*certificate, input.file);
    if (invocation.html && would_replace_one_file(*invocation.html, *certificate))
      throw InputError("the page and the certificate would be one file", {{"give {} its own", "html"}});
  }
};

}  // namespace

Command verify_command() {
  return command<VerifyCommand>(
      "verify", "Verification",
      "Compute exactly, compare with the claim and cross-check the floating-point code",
      "  rcrs verify petersen.txt\n"
      "  rcrs verify book7.txt --no-padding\n"
      "  rcrs verify qc-triangle.txt --problem query-commit --certificate proof.json\n"
      "  nauty-geng -c 7 | rcrs verify -");
}

}  // namespace rcrs::front
