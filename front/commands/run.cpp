#include "front/commands/policies.hpp"
#include "front/commands/stream_caller.hpp"
#include "front/live/runs.hpp"
#include "rcrs/exact/optimal.hpp"

namespace rcrs::front {
namespace {

/// Whether the second options read the file too, and find other vertices in it.
bool reads_otherwise(const InputOptions& first, const InputOptions& second) try {
  const auto names_in = [](const InputOptions& input) {
    const Graph graph = Catalogue(input.file, input.read).take_graph(0);
    std::vector<std::string> names(graph.vertex_count());
    for (Vertex v = 0; v < names.size(); ++v) names[v] = graph.name(v);
    return names;
  };
  return names_in(first) != names_in(second);
} catch (const InputError&) {
  return false;
}

Policy recorded_choice(const Message& said, const std::vector<Policy>& candidates) {
  const auto named = std::ranges::find(candidates, text_field(said, "policy"), &Policy::name);
  if (named == candidates.end())
    throw InputError("the transcript names a policy that does not suit this instance; restore it");
  return *named;
}

struct RunCommand {
  InputOptions input;
  SchemeOptions scheme;
  PolicyFlag policy;
  std::optional<std::uint64_t> seed;
  std::optional<std::string> transcript;

  void declare(Flags& flags) {
    input.declare(flags);
    input.declare_problem(flags);
    scheme.declare(flags);
    policy.declare(flags);
    Flags::with_default(
        flags.count("--seed", seed, 0, UINT64_MAX, "Fixes every random choice; give each real run its own"),
        std::to_string(default_seed));
    flags.format(false);
    flags.text("--transcript", transcript, "FILE", "Record the run here, and resume it if the file exists")
        .group = output_group;
  }

  ExitStatus run(const Invocation& invocation) const {
    if (input.file == "-")
      throw InputError("run reads answers from standard input, so the instance must be a file");
    try {
      play(invocation);
    } catch (const OtherInstance&) {
      // Release 0.1.0 read a table as it stands, ids such as 2.0 included, and its transcripts rest on that.
      if (input.read.format != InputFormat::automatic || invocation.supplies.input.index() > 0 ||
          !resumes_version_1())
        throw;
      RunCommand literal = *this;
      literal.input.read.format = InputFormat::table;
      if (!reads_otherwise(input, literal.input)) throw;
      invocation.notice("trying the file as a plain table, since the transcript is of another instance");
      literal.play(invocation);
    }
    return ExitStatus::holds;
  }

  void play(const Invocation& invocation) const {
    if (input.is_application(invocation)) return run_application(invocation);
    const Instance<Rational> instance = as_numbered_in(transcript, input.instance(invocation));
    const Scheme made = scheme_to_play(invocation);
    // Whatever can refuse the input does so before a transcript is begun.
    const OnlineRun<Rational> fresh(instance, made);
    StreamCaller caller(invocation, made.name(), transcript.has_value());
    Dialogue dialogue(caller, record_of(invocation, to_table(instance)), instance.graph());
    record_any_schedule(instance, made, dialogue);
    if (scheme.is_supplied()) require_same_scheme(instance, made, dialogue);
    play_selection(fresh, dialogue);
  }

  void run_application(const Invocation& invocation) const {
    const Problem problem = input.problem;
    const StochasticGraph<Rational> laws = as_numbered_in(transcript, input.laws(invocation));
    const Scheme made = scheme_to_play(invocation);
    const std::vector<Policy> candidates = policy.candidates(laws, problem, scheme, made);
    const PlanOptions planning{.grouping = input.grouping,
                               .seed = seed.value_or(default_seed),
                               .resources = invocation.metered({}, "planning"),
                               .counts_impossible_worlds = resumes_version_1()};
    candidates[0].require_suitable(laws.graph(), problem);
    LiveApplication live{laws,
                         input.grouping,
                         floating_plan(laws, problem, candidates[0].planning(planning)),
                         candidates[0],
                         policy.is_paper() ? std::optional(made) : std::nullopt,
                         scheme.is_supplied(),
                         std::nullopt,
                         made};
    // Whatever can refuse the input does so before a transcript is begun.
    static_cast<void>(PolicyRun<double>(live.plan, live.policy));
    StreamCaller caller(invocation, "the policy " + (policy.is_best() ? "best" : live.policy.name()),
                        transcript.has_value());
    Dialogue dialogue(caller, record_of(invocation, to_table(laws, problem)), laws.graph());

    if (policy.is_best() && !dialogue.next_said().is_null()) {
      live.policy = recorded_choice(dialogue.next_said(), candidates);
      live.choice = "The policy is " + live.policy.name() + ", as it was chosen before.";
      if (problem == Problem::prophet && !live.policy.planning().prophet_by_lp)
        live.plan = floating_plan(laws, problem, live.policy.planning(planning));
    } else if (policy.is_best()) {
      const ChoiceWithErrors choice = choose_policy_with_errors(laws, problem, candidates, {planning});
      live.policy = choice.policy;
      live.plan = choice.plan;
      live.choice = sentence_on(choice, PolicyOptions().confidence);
    }
    play_application(live, dialogue);
  }

  bool resumes_version_1() const { return transcript && peek_at_journal(*transcript, 1)["version"] == 1; }

  /// The scheme as the transcript recorded it.
  Scheme scheme_to_play(const Invocation& invocation) const {
    const Scheme chosen = scheme.make(invocation.metered({}, "planning"));
    if (scheme.name == "optimal" && resumes_version_1()) return optimal_scheme_without_twins();
    return scheme.is_supplied() ? chosen : as_recorded_in(transcript, chosen);
  }

  /// `table` is the instance as text.
  RunRecord record_of(const Invocation& invocation, const std::string& table) const {
    Message work = scheme.record();
    work["instance"] = fingerprint_of(table);
    for (const char* name : {"problem", "seed"}) work[name] = invocation.setting(name);
    if (input.problem != Problem::selection)
      work.update({{"group", invocation.setting("group")}, {"gap", ""}, {"samples", 0}});
    if (!policy.is_paper()) work["policy"] = invocation.setting("policy");
    return {seed, transcript, work};
  }
};

}  // namespace

Command run_command() {
  return command<RunCommand>("run", "", "Play one real run: rcrs asks, and you or a program answer",
                             "  rcrs run triangle.txt\n"
                             "  rcrs run pool.txt --problem query-commit --seed 7 --transcript run.jsonl\n"
                             "  rcrs run pool.txt --problem query-commit --format json");
}

}  // namespace rcrs::front
