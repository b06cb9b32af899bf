// Instances from files. Every failure is an InputError that gives the file, line, cause and remedy.
#pragma once

#include <filesystem>
#include <functional>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "rcrs/reference/instance.hpp"
#include "rcrs/reference/stochastic_graph.hpp"

namespace rcrs {

enum class InputFormat { automatic, table, networkx, graph6, graphml, node_link, dimacs, matrix_market, wmd };

struct ReadOptions {
  /// Each is a constant, or the name of a column or attribute.
  std::optional<std::string> x{};
  std::optional<std::string> p{};
  std::optional<std::string> value{};
  std::optional<std::string> cost{};
  /// Divides x by the largest vertex sum.
  bool normalize = false;
  /// A loop in an instance table is otherwise an error. Other tools' formats always lose theirs.
  bool drop_loops = false;
  /// Told of everything that the reader assumed or changed.
  std::function<void(const std::string&)> notice{};

  // What follows is found from the content unless it is given.
  InputFormat format = InputFormat::automatic;
  /// A name that iconv knows, such as "windows-1250".
  std::optional<std::string> encoding{};
  /// '.' or ','.
  std::optional<char> decimal_mark{};
  /// Between a table's cells; ' ' stands for any run of spaces and tabs.
  std::optional<char> delimiter{};
  /// The line of a table's header, from 1; 0 if it has none.
  std::optional<std::size_t> header_line{};
  /// Names for a table's columns, in place of its header's.
  std::vector<std::string> columns{};
  /// Whether # starts a comment in a table.
  bool comments = true;

  /// How notices write the options above. By default they go by their names here.
  Spelling spelling{};
};

/// The path "-" is standard input.
Instance<Rational> read_instance(const std::filesystem::path& file, const ReadOptions& options = {});
StochasticGraph<Rational> read_stochastic_graph(const std::filesystem::path& file, Problem problem,
                                                const ReadOptions& options = {});

/// The same, from text in memory.
Instance<Rational> parse_instance(std::string_view text, const ReadOptions& options = {});
StochasticGraph<Rational> parse_stochastic_graph(std::string_view text, Problem problem,
                                                 const ReadOptions& options = {});

/// An instance table that reads back as the same instance, numbering included. Throws an InputError unless
/// the names are distinct, not empty, and UTF-8 without NUL.
std::string to_table(const Instance<Rational>& instance);
std::string to_table(const StochasticGraph<Rational>& graph, Problem problem);

}  // namespace rcrs
