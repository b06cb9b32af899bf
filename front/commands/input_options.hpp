// The options that say which instance a command reads, and how.
#pragma once

#include "front/commands/command.hpp"
#include "rcrs/reference/read.hpp"

namespace rcrs::front {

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

}  // namespace rcrs::front
