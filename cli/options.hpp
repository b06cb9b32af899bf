// The command line, parsed. It includes no mathematics, so that the one file that uses CLI11 stays quick to
// build.
#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <variant>
#include <vector>

namespace rcrs::cli {

enum class ExitStatus { holds = 0, refuted = 1, bad_input = 2, bug = 3 };
enum class Format { text, json, csv, latex };

struct Options;
using Command = ExitStatus (*)(const Options&);

/// An option that shapes the result, as given or by default.
struct Setting {
  /// As typed, without the dashes.
  std::string name;
  std::variant<bool, std::string> value;
};

struct Options {
  Command command = nullptr;
  std::string command_name;
  /// What reports record: the settings, and the whole command that reproduces the result.
  std::vector<Setting> settings;
  std::vector<std::string> reproduction;
  /// The names of all the options that this command has, without their dashes.
  std::vector<std::string> flags;

  // Input
  std::string file;
  std::string problem = "selection";
  std::optional<std::string> x, p, value, cost;
  bool normalize = false;
  std::optional<std::string> input_format, encoding, decimal, delimiter, columns;
  std::optional<std::uint64_t> header;
  bool no_comments = false;
  bool drop_loops = false;

  // Scheme
  std::string scheme = "prune-greedy";
  std::optional<std::string> prune;
  bool no_padding = false;
  std::optional<std::string> claim;
  bool claim_is_default = false;

  // Work
  std::string engine = "fastest";
  std::optional<std::uint64_t> trials;
  std::uint64_t seed = 1;
  double confidence = 0.99;
  unsigned threads = 0;
  double max_seconds = 1800;

  // Applications
  std::optional<std::string> group, gap, certificate;
  std::optional<std::uint64_t> samples;

  // Output
  Format format = Format::text;
  std::optional<std::string> html;

  // properties
  bool list = false;
  std::string filter;
  std::uint64_t cases = 100;

  // run and conform
  std::optional<std::string> transcript;
  std::vector<std::string> program;
  double timeout = 10;
  double false_alarm = 1e-6;

  // search
  std::optional<std::uint64_t> vertices, restarts;
  std::uint64_t budget = 4000;
  std::string shard = "1/1";
  std::optional<std::string> log;
  std::vector<std::string> merge;

  // generate
  std::string family;
  std::uint64_t size = 0;
  std::optional<std::uint64_t> edges;
};

/// An exit status if there is nothing more to do: after --help, or bad usage.
std::variant<Options, ExitStatus> parse_arguments(int argc, const char* const* argv);

}  // namespace rcrs::cli
