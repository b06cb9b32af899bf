#include "rcrs/reference/generate.hpp"

#include <fmt/core.h>

#include "front/commands/options.hpp"
#include "front/reports/formats.hpp"
#include "front/system/terminal.hpp"
#include "rcrs/reference/twins.hpp"

namespace rcrs::front {
namespace {

Table outcome_table(const StochasticGraph<Rational>& laws, Problem problem) {
  using Row = std::pair<EdgeId, Outcome<Rational>>;
  const Graph& graph = laws.graph();
  std::vector<Row> rows;
  for (EdgeId e = 0; e < graph.edge_count(); ++e) {
    for (const Outcome<Rational>& outcome : laws.law(e).outcomes) rows.emplace_back(e, outcome);
  }
  std::vector columns{
      column_of("u", "u", rows, [graph](const Row& row) { return graph.name(graph.edge(row.first).u); }),
      column_of("v", "v", rows, [graph](const Row& row) { return graph.name(graph.edge(row.first).v); }),
      column_of("p", "p", rows, [](const Row& row) { return row.second.probability; }),
      column_of("value", "value", rows, [](const Row& row) { return row.second.value; })};
  if (problem == Problem::price_of_information)
    columns.push_back(
        column_of("cost", "cost", rows, [laws](const Row& row) { return laws.law(row.first).cost; }));
  return {"edges", "", rows.size(), std::move(columns), {}, graph};
}

/// Splits NAME=NUMBER,NAME=NUMBER. A name may hold commas, as (0, 1) does.
std::vector<std::string> split_assignments(const std::string& text) {
  std::vector<std::string> items;
  for (const std::string& piece : split_at_commas(text)) {
    if (items.empty() || items.back().find('=') != std::string::npos) {
      items.push_back(piece);
    } else {
      items.back() += "," + piece;
    }
  }
  return items;
}

struct GenerateCommand {
  /// Nothing stands for the blow-up of a table.
  std::optional<Family> family = Family::complete;
  std::size_t size = 0;
  std::optional<std::size_t> edges;
  InputOptions table;
  std::vector<std::string> sizes, insides;
  bool normalize = false;
  Problem problem = Problem::selection;
  std::uint64_t seed = 1;

  void declare(Flags& flags) {
    using enum Family;
    flags
        .choice("family", family,
                {{"complete", complete},
                 {"bipartite", bipartite},
                 {"cycle", cycle},
                 {"path", path},
                 {"star", star},
                 {"book", book},
                 {"random", random},
                 {"regular", regular},
                 {"blow-up", std::nullopt}},
                "The kind of graph; random and regular have irregular weights, and regular is 1-regular")
        .is_required = true;
    flags
        .count("size", size, 1, 10'000'000,
               "The vertices; or the pages of a book, one side of bipartite, or a class of a blow-up")
        .is_required = true;
    flags.count("--edges", edges, 0, 50'000'000,
                "For random and regular: the edges, by default 5 for each vertex");
    declare_problem(flags, problem, "For an application, edges get random outcomes");
    declare_seed(flags, seed);
    for (Flag* flag :
         {&flags.text("--table", table.file, "FILE", "The instance whose vertices become classes of twins"),
          &flags.parsed("--sizes", sizes, split_assignments, "A=N,...", "Classes of another size"),
          &flags.parsed("--inside", insides, split_assignments, "A=X,...",
                        "Classes whose twins are joined, with this x"),
          &flags.toggle("--normalize", normalize, "Divide x by the largest vertex sum of the blow-up")}) {
      flag->group = "For a blow-up";
    }
    // Python makes its instance from these.
    declare_edge_keys(flags);
    flags.key({"edges.p", "edges.value", "edges.cost"}, {Key::Kind::exact}, "An outcome of the edge.");
  }

  ExitStatus run(const Invocation& invocation) const {
    if (family && (!table.file.empty() || !sizes.empty() || !insides.empty() || normalize))
      throw InputError("only the family blow-up has classes", {{"drop {}", !table.file.empty() ? "table"
                                                                           : !sizes.empty()    ? "sizes"
                                                                           : normalize         ? "normalize"
                                                                                               : "inside"}});
    Instance<Rational> instance = family ? generate(*family, size, edges, seed) : blow_up(invocation);
    if (!family && invocation.format != Format::objects) instance = with_printable_names(instance);
    const auto laws = problem == Problem::selection
                          ? std::nullopt
                          : std::optional(with_random_outcomes(instance.graph(), problem, seed));
    if (invocation.format == Format::objects)
      return publish({"", {laws ? outcome_table(*laws, problem) : edge_table(instance)}}, invocation);
    invocation.front_end.out() << (laws ? to_table(*laws, problem) : to_table(instance));
    return ExitStatus::holds;
  }

  Instance<Rational> blow_up(const Invocation& invocation) const {
    if (table.file.empty() || edges)
      throw InputError("a blow-up takes its edges from a file",
                       {edges ? Remedy{"drop {}", "edges"} : Remedy{"give {}", "table"}});

    const Instance<Rational> small = table.instance(invocation);
    std::vector<std::string> names(small.graph().vertex_count());
    for (Vertex v = 0; v < names.size(); ++v) names[v] = small.graph().name(v);
    const auto class_and_number = [&](const std::string& item) {
      const std::size_t sign = item.rfind('=');
      const auto named = std::ranges::find(names, item.substr(0, sign));
      if (sign == std::string::npos || named == names.end())
        throw InputError(fmt::format("'{}' names no vertex of {}; write NAME=NUMBER", item, table.file));
      return std::pair(static_cast<Vertex>(named - names.begin()), item.substr(sign + 1));
    };

    BlowUp classes{std::vector(names.size(), size), without_twins(small.graph()).pairs};
    std::vector<Rational> x(small.x().begin(), small.x().end());
    for (const std::string& item : sizes) {
      const auto [c, number] = class_and_number(item);
      classes.sizes[c] = whole_number(number, 1, 10'000'000);
    }
    for (const std::string& item : insides) {
      const auto [c, number] = class_and_number(item);
      classes.pairs.push_back({c, c});
      x.push_back(parse_rational(number));
    }
    const std::vector<Rational> sums = vertex_sums(classes, x);
    const auto fullest = std::ranges::max_element(sums);
    if (fullest == sums.end() || *fullest <= 0) return blown_up(classes, x, names);
    if (*fullest > 1 && !normalize) {
      throw InputError(fmt::format("every edge keeps the x of its row, so x would sum to {} in the class {}",
                                   short_fraction(*fullest), names[fullest - sums.begin()]),
                       {{"lower x"}, {"give {}", "normalize"}});
    }
    for (Rational& each : x) each /= normalize ? *fullest : 1;
    return blown_up(classes, x, names);
  }
};

}  // namespace

Command generate_command() {
  return command<GenerateCommand>("generate", "", "Print an instance table",
                                  "  rcrs generate complete 10 | rcrs verify -\n"
                                  "  rcrs generate blow-up 50 --table triangle.txt --sizes a=1 --normalize\n"
                                  "  rcrs generate random 200 --edges 1000 --problem query-commit --seed 7");
}

}  // namespace rcrs::front
