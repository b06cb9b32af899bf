// Instances from files. Every failure is an InputError that gives the file, line, cause and remedy.
#pragma once

#include <filesystem>
#include <functional>
#include <memory>
#include <optional>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "rcrs/reference/instance.hpp"
#include "rcrs/reference/resources.hpp"
#include "rcrs/reference/stochastic_graph.hpp"

namespace rcrs {

/// docs/input.md describes each format.
enum class InputFormat {
  automatic,
  table,
  networkx,
  graph6,
  graphml,
  node_link,
  dimacs,
  matrix_market,
  wmd,
  gml,
  pajek,
  konect,
  sparse6,
  matrix,
  counted,
  pairs
};

/// Every format but `automatic`, with its name, such as "node-link".
std::vector<std::pair<std::string, InputFormat>> input_formats();

/// How a list of arcs becomes a graph.
enum class Arcs {
  /// Each arc is an edge.
  undirected,
  /// An arc and its reverse make one edge, as two transplants make an exchange. Values and costs are added,
  /// and probabilities multiplied. An arc whose value is not positive is dropped.
  mutual
};

struct ReadOptions {
  /// Each of these four is a constant, or the name of a column or attribute.
  std::optional<std::string> x{};
  std::optional<std::string> p{};
  std::optional<std::string> value{};
  std::optional<std::string> cost{};
  /// Divides x by the largest vertex sum.
  bool normalize = false;
  /// A loop is otherwise an error in an instance table, and wherever it suggests two sides.
  bool drop_loops = false;
  /// This is told of everything that the reader assumed or changed.
  std::function<void(const std::string&)> notice{};

  // What follows is found from the content unless it is given.
  InputFormat format = InputFormat::automatic;
  /// A name that iconv knows, such as "windows-1250".
  std::optional<std::string> encoding{};
  /// The decimal mark, '.' or ','.
  std::optional<char> decimal_mark{};
  /// What stands between a table's cells; ' ' stands for any run of spaces and tabs.
  std::optional<char> delimiter{};
  /// The line of a table's header, from 1; 0 if it has none.
  std::optional<std::size_t> header_line{};
  /// Names for a table's columns, in place of its header's.
  std::vector<std::string> columns{};
  /// Whether # starts a comment in a table.
  bool comments = true;

  /// By default the arcs of a PrefLib pool are mutual, and all others undirected.
  std::optional<Arcs> arcs{};
  /// How far a sum may pass 1, or a number fall below 0, and still count as rounding. By default that is
  /// 1e-9, and only decimals can have been rounded.
  std::optional<Rational> tolerance{};

  /// How notices write the options above. By default they go by their names here.
  Spelling spelling{};

  /// An edge's first end and its second end, or a matrix's rows and its columns, are different vertices even
  /// where they have the same name. If some name is on both sides, 3 becomes r3 or c3, and a becomes r:a or
  /// c:a.
  bool two_sided = false;
};

/// The path "-" is standard input. Any format may be compressed with gzip.
Instance<Rational> read_instance(const std::filesystem::path& file, const ReadOptions& options = {});
StochasticGraph<Rational> read_stochastic_graph(const std::filesystem::path& file, Problem problem,
                                                const ReadOptions& options = {});

/// The same, from text in memory.
Instance<Rational> parse_instance(std::string_view text, const ReadOptions& options = {});
StochasticGraph<Rational> parse_stochastic_graph(std::string_view text, Problem problem,
                                                 const ReadOptions& options = {});

/// A graph that a program holds in memory. Its numbers are text, and get the meaning that they have in a
/// file.
struct EdgeRows {
  enum class Kind {
    /// Rows with the same ends can be the outcomes of one edge, and a loop is a mistake.
    table,
    /// Each row is an edge, and loops are dropped.
    graph,
    /// Likewise, and even equal rows are parallel edges.
    multigraph,
    /// The rows are the entries of an adjacency matrix that are not 0, and there is one column.
    matrix,
    /// The columns are all that there is, and are read as a file with those titles and cells is: as a table
    /// of
    /// edges, or as a matrix. The options `format` and `columns` apply.
    cells
  };
  Kind kind = Kind::table;
  bool is_directed = false;
  std::vector<std::string> names{};
  /// Messages call these "row 1", "row 2" and so on.
  std::vector<Edge> rows{};
  /// Each has a title and a cell for each row; both may be empty.
  std::vector<std::pair<std::string, std::vector<std::string>>> columns{};
};

/// Which two of a table's columns hold the ends of its edges. Gives a notice unless their titles say so.
std::pair<std::size_t, std::size_t> columns_of_ends(const std::vector<std::string>& titles,
                                                    const ReadOptions& options = {});

/// The instances in one file: one, or many for graph6 and sparse6. The whole file is checked on opening, and
/// each instance is built when it is asked for.
class Catalogue {
 public:
  Catalogue(const std::filesystem::path& file, const ReadOptions& options);
  /// From bytes in memory.
  Catalogue(std::string_view bytes, const ReadOptions& options, std::in_place_t);
  /// The options that are found from a file's content do not apply.
  Catalogue(const EdgeRows& graph, const ReadOptions& options);
  Catalogue(Catalogue&&) noexcept;
  ~Catalogue();

  /// The number of instances, which is at least 1.
  std::size_t size() const;
  /// The text of a graph6 or sparse6 entry. It is empty in other formats.
  std::string label(std::size_t index) const;

  /// Call one of these three, once for each index: a single large instance is handed over, not copied. A
  /// notice that applies to every entry is given once.
  Instance<Rational> take_instance(std::size_t index);
  StochasticGraph<Rational> take_stochastic_graph(std::size_t index, Problem problem);
  /// The graph alone, whatever numbers the file has.
  Graph take_graph(std::size_t index);

  /// Calls `work` on every instance, on several threads. What it returns is then called on this thread, in
  /// the file's order.
  void for_each_instance(
      const std::function<std::function<void()>(std::size_t index, const Instance<Rational>&)>& work,
      const Resources& resources = {});

 private:
  struct Contents;
  std::unique_ptr<Contents> contents_;
};

/// Puts a # in front of each line that lacks one and drops empty lines, so that a table can hold the text.
std::string as_comment(const std::string& text);

/// An instance table that reads back as the same instance, numbering included. Throws an InputError unless
/// the names are distinct, not empty, and UTF-8 without NUL.
std::string to_table(const Instance<Rational>& instance);
std::string to_table(const StochasticGraph<Rational>& graph, Problem problem);

}  // namespace rcrs
