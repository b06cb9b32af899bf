#include "front/commands/input_options.hpp"

#include <fmt/core.h>

#include "front/commands/options.hpp"

namespace rcrs::front {
namespace {

char delimiter_named(const std::string& name) {
  const std::map<std::string, char> named{
      {"space", ' '}, {"tab", '\t'}, {"\\t", '\t'}, {"comma", ','}, {"semicolon", ';'}};
  if (named.contains(name)) return named.at(name);
  if (name.size() == 1) return name[0];
  throw InputError("'" + name + "' is no delimiter; give space, tab, comma, semicolon or one character");
}

}  // namespace

void InputOptions::declare(Flags& flags) {
  flags.text("file", file, "FILE", "The instance; - is standard input").is_required = true;
  flags.text("--x", read.x, "X", "x for every edge: a constant, a column's name, or 'degrees'");
  flags.toggle("--normalize", read.normalize, "Divide x by the largest vertex sum");
  declare_format(flags);
}

void InputOptions::declare_format(Flags& flags) {
  flags.toggle("--two-sided", read.two_sided,
               "First and second ends, or rows and columns, are different vertices");
  flags.toggle("--drop-loops", read.drop_loops, "Skip loops instead of refusing them");
  flags.choice(
      "--arcs", read.arcs,
      std::vector<std::pair<std::string, Arcs>>{{"undirected", Arcs::undirected}, {"mutual", Arcs::mutual}},
      "With mutual, an edge needs both its arcs, and is worth their sum");
  flags.parsed("--tolerance", read.tolerance, parse_rational, "EPS",
               "How far rounding may take a sum above 1 or a number below 0; by default 1e-9");
  for (Flag* flag :
       {&flags.choice("--input-format", read.format, input_formats(), "The file's format"),
        &flags.text("--encoding", read.encoding, "NAME", "The text's encoding, such as windows-1250"),
        &flags.choice("--decimal", read.decimal_mark, {{"point", '.'}, {"comma", ','}}, "The decimal mark"),
        &flags.parsed("--delimiter", read.delimiter, delimiter_named, "D",
                      "space, tab, comma, semicolon or one character"),
        &flags.count("--header", read.header_line, 0, 1'000'000'000,
                     "The line of a table's header; 0 if it has none"),
        &flags.parsed("--columns", read.columns, split_at_commas, "NAMES",
                      "Names for a table's columns, such as u,v,p,value"),
        &flags.toggle("--no-comments", read.comments, "In a table, # is part of a name")}) {
    flag->group = format_group;
  }
}

void InputOptions::declare_problem(Flags& flags) {
  front::declare_problem(flags, problem, "What the file describes");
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
      throw InputError(invocation.spelled(stray) + " is for the applications",
                       {{"add {}", "problem"}, {"drop it"}});
  }
  return problem != Problem::selection;
}

std::string InputOptions::describe(const Graph& graph) const {
  return fmt::format("{}: {}, {}", file == "-" ? "standard input" : file,
                     counted(graph.vertex_count(), "vertex", "vertices"),
                     counted(graph.edge_count(), "edge", "edges"));
}

}  // namespace rcrs::front
