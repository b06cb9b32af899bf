#include "rcrs/reference/generate.hpp"

#include <iostream>

#include "cli/options.hpp"

namespace rcrs::cli {
namespace {

struct GenerateCommand {
  Family family = Family::complete;
  std::size_t size = 0;
  std::optional<std::size_t> edges;
  Problem problem = Problem::selection;
  std::uint64_t seed = 1;

  void declare(Flags& flags) {
    using enum Family;
    flags
        .choice("family", family,
                {{"complete", complete},
                 {"cycle", cycle},
                 {"path", path},
                 {"star", star},
                 {"book", book},
                 {"random", random},
                 {"regular", regular}},
                "The kind of graph; random and regular have irregular weights, and regular is 1-regular")
        .is_required = true;
    flags.count("size", size, 1, 10'000'000, "The vertices, or the pages of a book").is_required = true;
    flags.count("--edges", edges, 0, 50'000'000,
                "For random and regular: the edges, by default 5 for each vertex");
    declare_problem(flags, problem, "For an application, edges get random outcomes");
    declare_seed(flags, seed);
  }

  ExitStatus run(const Invocation&) const {
    const Instance<Rational> instance = generate(family, size, edges, seed);
    std::cout << (problem == Problem::selection
                      ? to_table(instance)
                      : to_table(with_random_outcomes(instance.graph(), problem, seed), problem));
    return ExitStatus::holds;
  }
};

}  // namespace

Command generate_command() {
  return command<GenerateCommand>("generate", "Print an instance table",
                                  "  rcrs generate complete 10 | rcrs verify -\n"
                                  "  rcrs generate random 200 --edges 1000 --problem query-commit --seed 7");
}

}  // namespace rcrs::cli
