// The groups of options that several commands have.
#pragma once

#include "cli/command.hpp"
#include "rcrs/exact/selection.hpp"
#include "rcrs/reference/policy.hpp"
#include "rcrs/reference/read.hpp"

namespace rcrs::cli {

struct InputOptions {
  std::string file;
  ReadOptions read;
  Problem problem = Problem::selection;
  Rational grouping{};

  /// Declares the file with its x and its format.
  void declare(Flags& flags);
  void declare_format(Flags& flags);
  /// Declares the problem, and what an application's file needs.
  void declare_problem(Flags& flags);

  /// The file's graphs, or what the front end supplies in its place.
  Catalogue open(const Invocation& invocation) const;
  /// Refuses a file of many graphs.
  Catalogue open_one(const Invocation& invocation) const;
  Instance<Rational> instance(const Invocation& invocation) const {
    return open_one(invocation).take_instance(0);
  }
  /// False for selection, which refuses the flags of the applications.
  bool is_application(const Invocation& invocation) const;
  StochasticGraph<Rational> laws(const Invocation& invocation) const {
    return open_one(invocation).take_stochastic_graph(0, problem);
  }
  /// Such as "petersen.txt: 10 vertices, 15 edges", to open a report's title.
  std::string describe(const Graph& graph) const;
};

struct SchemeOptions {
  enum class Name { prune_greedy, greedy, half, two_phase, optimal };
  Name name = Name::prune_greedy;
  PruneGreedyOptions pruning;
  std::optional<Rational> switch_time{};
  std::optional<Rational> given_claim{};
  /// The first of the front end's schemes takes the place of the named one.
  const Supplies* supplies = nullptr;

  void declare(Flags& flags, bool offers_optimal = true);
  Flag& declare_name(Flags& flags, bool offers_optimal);
  Flag& declare_prune(Flags& flags);
  Flag& declare_switch(Flags& flags);
  void declare_padding(Flags& flags);
  Flag& declare_claim(Flags& flags);

  bool is_supplied() const { return supplies != nullptr && !supplies->schemes.empty(); }
  bool can_pad() const { return !is_supplied() && (name == Name::prune_greedy || name == Name::two_phase); }
  Rational switching_at() const { return switch_time.value_or(TwoPhaseOptions().switch_time); }
  Scheme make(const Resources& resources = {}) const;
  /// As given, or else what is proved for the scheme, or else the paper's 8/15. The two-phase scheme has only
  /// its authors' claim, and so none at a late switching time.
  std::optional<Rational> claim() const;
};

inline constexpr const char* no_claim_sentence = "Nothing is claimed for this scheme; --claim tests a ratio.";

struct PolicyFlag {
  enum class Name { paper, finish, bipartite, lp_order, lp, greedy, best };
  std::optional<Name> name;

  void declare(Flags& flags);
  bool is_paper() const { return name.value_or(Name::paper) == Name::paper; }
  bool is_best() const { return name == Name::best; }
  /// The one policy that is named, or all from which `best` chooses. `made` is the scheme of these options.
  std::vector<Policy> candidates(const StochasticGraph<Rational>& laws, Problem problem,
                                 const SchemeOptions& options, const Scheme& made) const;
  /// The share that is given, or else the one that is known for the policy, which is 0 if none is.
  Guarantee claim(Problem problem, const SchemeOptions& options) const;
};

void declare_problem(Flags& flags, Problem& problem, const std::string& help);
void declare_engine(Flags& flags, Engine& engine);
void declare_seed(Flags& flags, std::uint64_t& seed);
void declare_trials(Flags& flags, std::optional<std::uint64_t>& trials, std::uint64_t& seed);
void declare_time_limit(Flags& flags, Resources& resources);
void declare_threads(Flags& flags, Resources& resources);

/// "1 edge", "2 edges".
std::string counted(std::size_t count, const std::string& one, const std::string& many);

}  // namespace rcrs::cli
