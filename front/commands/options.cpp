#include "front/commands/options.hpp"

#include <fmt/core.h>

namespace rcrs::front {

void PolicyFlag::declare(Flags& flags) {
  using enum Name;
  flags.choice("--policy", name,
               std::vector<std::pair<std::string, Name>>{{"paper", paper},
                                                         {"finish", finish},
                                                         {"bipartite", bipartite},
                                                         {"lp-order", lp_order},
                                                         {"lp", lp},
                                                         {"greedy", greedy},
                                                         {"best", best}},
               "What an application runs; by default the paper's algorithm");
}

std::vector<Policy> PolicyFlag::candidates(const StochasticGraph<Rational>& laws, Problem problem,
                                           const SchemeOptions& options, const Scheme& made) const {
  if (is_best()) return candidate_policies(laws, problem, made);
  if (is_paper()) return {Policy::paper(made)};
  if (name == Name::finish) return {Policy::finish(made)};
  if (name == Name::lp) return {Policy::lp(made)};
  if (options.is_supplied() || options.record() != SchemeOptions().record())
    throw InputError("this policy takes no scheme",
                     {{"drop the options that choose one"}, {"use {}", "policy", "finish"}});
  return {name == Name::bipartite  ? Policy::bipartite()
          : name == Name::lp_order ? Policy::lp_order()
                                   : Policy::greedy()};
}

void declare_problem(Flags& flags, Problem& problem, const std::string& help) {
  using enum Problem;
  flags.choice("--problem", problem,
               {{"selection", selection},
                {"prophet", prophet},
                {"query-commit", query_commit},
                {"price-of-information", price_of_information}},
               help);
}

void declare_engine(Flags& flags, Engine& engine) {
  flags.choice("--engine", engine, engine_names(), "The exact engine, or bounds for proved intervals");
}

void declare_seed(Flags& flags, std::uint64_t& seed) {
  flags.count("--seed", seed, 0, UINT64_MAX, "Fixes every random choice");
}

void declare_trials(Flags& flags, std::optional<std::uint64_t>& trials, std::uint64_t& seed) {
  flags.count("--trials", trials, 1, 1'000'000'000'000,
              "Runs to sample; by default, what takes a few seconds at most");
  declare_seed(flags, seed);
}

void declare_time_limit(Flags& flags, Resources& resources) {
  flags
      .real("--max-seconds", resources.max_seconds, 0.001, 1e9, "S",
            "The time limit of exact work on one graph, or of one descent of a search")
      .group = output_group;
}

void declare_threads(Flags& flags, Resources& resources) {
  flags.count("--threads", resources.threads, 1, 4096, "By default every core; results do not depend on it")
      .group = output_group;
}

std::string counted(std::size_t count, const std::string& one, const std::string& many) {
  return fmt::format("{} {}", count, count == 1 ? one : many);
}

}  // namespace rcrs::front
