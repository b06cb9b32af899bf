// The groups of options that several commands have.
#pragma once

#include "front/commands/input_options.hpp"
#include "front/commands/scheme_options.hpp"
#include "rcrs/exact/selection.hpp"
#include "rcrs/reference/policy.hpp"

namespace rcrs::front {

struct PolicyFlag {
  enum class Name { paper, finish, bipartite, lp_order, lp, greedy, best };
  std::optional<Name> name;

  void declare(Flags& flags);
  bool is_paper() const { return name.value_or(Name::paper) == Name::paper; }
  bool is_best() const { return name == Name::best; }
  /// The one policy that is named, or all from which `best` chooses. `made` is the scheme of these options.
  std::vector<Policy> candidates(const StochasticGraph<Rational>& laws, Problem problem,
                                 const SchemeOptions& options, const Scheme& made) const;
};

void declare_problem(Flags& flags, Problem& problem, const std::string& help);
void declare_engine(Flags& flags, Engine& engine);
void declare_seed(Flags& flags, std::uint64_t& seed);
void declare_trials(Flags& flags, std::optional<std::uint64_t>& trials, std::uint64_t& seed);
void declare_time_limit(Flags& flags, Resources& resources);
void declare_threads(Flags& flags, Resources& resources);

/// "1 edge", "2 edges".
std::string counted(std::size_t count, const std::string& one, const std::string& many);

}  // namespace rcrs::front
