#include "cli/options.hpp"

#include <fmt/core.h>

#include "rcrs/exact/optimal.hpp"

namespace rcrs::cli {
namespace {

char delimiter_named(const std::string& name) {
  const std::map<std::string, char> named{
      {"space", ' '}, {"tab", '\t'}, {"\\t", '\t'}, {"comma", ','}, {"semicolon", ';'}};
  if (named.contains(name)) return named.at(name);
  if (name.size() == 1) return name[0];
  throw InputError("'" + name + "' is no delimiter; give space, tab, comma, semicolon or one character");
}

/// Reads a number from 0 to 1.
auto share_parser(const char* complaint) {
  return [complaint](const std::string& text) {
    Rational share = parse_rational(text);
    if (share < 0 || share > 1) throw InputError(text + complaint);
    return share;
  };
}

}  // namespace

void InputOptions::declare(Flags& flags) {
  flags.text("file", file, "FILE", "The instance; - is standard input").is_required = true;
  flags.text("--x", read.x, "X", "x for every edge: a constant, a column's name, or 'degrees'");
  flags.toggle("--normalize", read.normalize, "Divide x by the largest vertex sum");
  declare_format(flags);
}

void InputOptions::declare_format(Flags& flags) {
  using enum InputFormat;
  flags.toggle("--drop-loops", read.drop_loops, "Skip a table's loops instead of refusing them");
  flags.choice(
      "--arcs", read.arcs,
      std::vector<std::pair<std::string, Arcs>>{{"undirected", Arcs::undirected}, {"mutual", Arcs::mutual}},
      "With mutual, an edge needs both its arcs, and is worth their sum");
  flags.parsed("--tolerance", read.tolerance, parse_rational, "EPS",
               "How far rounding may take a sum above 1 or a number below 0; by default 1e-9");
  for (Flag* flag :
       {&flags.choice("--input-format", read.format,
                      {{"table", table},
                       {"networkx", networkx},
                       {"graph6", graph6},
                       {"graphml", graphml},
                       {"node-link", node_link},
                       {"dimacs", dimacs},
                       {"matrix-market", matrix_market},
                       {"wmd", wmd},
                       {"gml", gml},
                       {"pajek", pajek},
                       {"konect", konect},
                       {"sparse6", sparse6},
                       {"matrix", matrix},
                       {"counted", InputFormat::counted},
                       {"pairs", pairs}},
                      "The file's format"),
        &flags.text("--encoding", read.encoding, "NAME", "The text's encoding, such as windows-1250"),
        &flags.choice("--decimal", read.decimal_mark, {{"point", '.'}, {"comma", ','}}, "The decimal mark"),
        &flags.parsed("--delimiter", read.delimiter, delimiter_named, "D",
                      "space, tab, comma, semicolon or one character"),
        &flags.count("--header", read.header_line, 0, 1'000'000'000,
                     "The line of a table's header; 0 if it has none"),
        &flags.parsed("--columns", read.columns, split_at_commas, "NAMES",
                      "Names for a table's columns, such as u,v,p,value"),
        &flags.toggle("--no-comments", read.comments, "In a table, # is part of a name")}) {
    flag->group = "Reading the file (found from its content unless given)";
  }
}

void InputOptions::declare_problem(Flags& flags) {
  cli::declare_problem(flags, problem, "What the file describes");
  flags.text("--p", read.p, "P", "An outcome's probability: a constant, or a column's name");
  flags.text("--value", read.value, "VALUE", "An outcome's value: a constant, or a column's name");
  flags.text("--cost", read.cost, "COST", "An edge's search cost: a constant, or a column's name");
  flags.parsed("--group", grouping, parse_rational, "EPS",
               "Price of Information: merge values within a factor 1 + EPS");
}

Catalogue InputOptions::open(const Invocation& invocation) const {
  ReadOptions options = read;
  options.notice = std::bind_front(&FrontEnd::notice, &invocation.front_end);
  options.spelling = invocation.spelling;
  if (const auto* graph = std::get_if<EdgeRows>(&invocation.supplies.input)) return {*graph, options};
  if (const auto* bytes = std::get_if<std::string>(&invocation.supplies.input))
    return {*bytes, options, std::in_place};
  return {file, options};
}

Catalogue InputOptions::open_one(const Invocation& invocation) const {
  Catalogue graphs = open(invocation);
  if (graphs.size() == 1) return graphs;
  throw InputError(
      fmt::format("{}: there are {} graphs, where one is needed; keep a single line", file, graphs.size()));
}

bool InputOptions::is_application(const Invocation& invocation) const {
  for (const std::string stray : {"group", "gap", "samples", "policy"}) {
    if (problem == Problem::selection && invocation.settings.contains(stray))
      throw InputError("--" + stray + " is for the applications; add --problem, or drop it");
  }
  return problem != Problem::selection;
}

std::string InputOptions::describe(const Graph& graph) const {
  return fmt::format("{}: {}, {}", file == "-" ? "standard input" : file,
                     counted(graph.vertex_count(), "vertex", "vertices"),
                     counted(graph.edge_count(), "edge", "edges"));
}

void SchemeOptions::declare(Flags& flags, bool offers_optimal) {
  declare_name(flags, offers_optimal);
  declare_prune(flags);
  declare_switch(flags);
  declare_padding(flags);
}

Flag& SchemeOptions::declare_name(Flags& flags, bool offers_optimal) {
  std::vector<std::pair<std::string, Name>> names{{"prune-greedy", Name::prune_greedy},
                                                  {"greedy", Name::greedy},
                                                  {"half", Name::half},
                                                  {"two-phase", Name::two_phase}};
  if (offers_optimal) names.emplace_back("optimal", Name::optimal);
  return flags.choice("--scheme", name, names, "The paper's scheme, or another");
}

Flag& SchemeOptions::declare_prune(Flags& flags) {
  supplies = &flags.supplies();
  return flags.text("--prune", pruning.pruning, "EXPR",
                    "A pruning function of x and the time t in place of 3x/(3+2x), such as 'x/(1+x*(1-t))'");
}

Flag& SchemeOptions::declare_switch(Flags& flags) {
  Flag& flag =
      flags.parsed("--switch", switch_time, share_parser(" is no time from 0 to 1; give one such as 0.1"),
                   "T", "When two-phase turns greedy; by default 0.1198");
  flag.fallback = [this] { return name == Name::two_phase ? to_string(switching_at()) : ""; };
  return flag;
}

void SchemeOptions::declare_padding(Flags& flags) {
  flags.toggle("--no-padding", pruning.padding, "Leave out Lemma 2's dummy vertices");
}

Flag& SchemeOptions::declare_claim(Flags& flags) {
  Flag& flag =
      flags.parsed("--claim", given_claim, share_parser(" is no probability; give a ratio such as 8/15"),
                   "RATIO", "The selectability to test: 8/15, or the guarantee of half or two-phase");
  flag.fallback = [this] { return claim() ? to_string(*claim()) : ""; };
  return flag;
}

std::optional<Rational> SchemeOptions::claim() const {
  if (given_claim) return given_claim;
  if (name == Name::two_phase) return two_phase({switching_at()}).guarantee();
  return make().guarantee().value_or(fraction(8, 15));
}

Scheme SchemeOptions::make(const Resources& resources) const {
  if (is_supplied() && (switch_time || pruning.pruning || !pruning.padding))
    throw InputError("a scheme of your own is taken as it is; drop --prune, --switch and --no-padding");
  if (is_supplied()) return supplies->schemes.front();
  if (switch_time && name != Name::two_phase)
    throw InputError("this scheme has one phase; drop --switch, or use --scheme two-phase");
  if (name == Name::prune_greedy) return prune_greedy(pruning);
  if (pruning.pruning)
    throw InputError(name == Name::two_phase
                         ? "two-phase has its own pruning function; drop --prune or --scheme"
                         : "this scheme does not prune; drop --prune or --scheme");
  if (name == Name::two_phase) return two_phase({switching_at(), pruning.padding});
  if (name == Name::optimal) return optimal_scheme(resources);
  return name == Name::greedy ? greedy() : half();
}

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
  if (options.name != SchemeOptions::Name::prune_greedy || options.pruning.pruning || options.is_supplied() ||
      !options.pruning.padding)
    throw InputError(
        "this policy takes no scheme; drop --scheme, --prune and --no-padding, or use --policy finish");
  return {name == Name::bipartite  ? Policy::bipartite()
          : name == Name::lp_order ? Policy::lp_order()
                                   : Policy::greedy()};
}

Guarantee PolicyFlag::claim(Problem problem, const SchemeOptions& options) const {
  using enum Guarantee::Yardstick;
  Guarantee known{options.claim().value_or(0), problem == Problem::prophet ? offline_optimum : lp};
  if (name == Name::bipartite) known.share = fraction(632, 1000);
  if (name == Name::lp_order || name == Name::greedy) known.share = 0;
  if (name == Name::greedy && problem != Problem::prophet) known = {fraction(1, 2), best_policy};
  return {options.given_claim.value_or(known.share), known.yardstick};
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
  using enum Engine;
  flags.choice(
      "--engine", engine,
      {{"fastest", fastest}, {"paths", paths}, {"orders", orders}, {"subsets", subsets}, {"bounds", bounds}},
      "The exact engine, or bounds for proved intervals");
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

}  // namespace rcrs::cli
