// A command is a struct of typed options, which declares its flags and the keys of its result, and runs. The
// program and the Python package are two front ends for the same commands. The package's functions and types,
// and docs/options.md, are generated from these declarations.
#pragma once

#include <algorithm>
#include <array>
#include <deque>
#include <map>
#include <memory>
#include <variant>

#include "rcrs/properties/conform.hpp"
#include "rcrs/reference/read.hpp"

namespace rcrs::front {

enum class ExitStatus { holds = 0, refuted = 1, bad_input = 2, bug = 3 };
/// With `objects` the front end keeps the reports, and renders them when it likes.
enum class Format { text, json, csv, latex, objects };

struct Invocation;
struct Report;

/// A command or an option that a message names. Each front end writes it as its user would type it.
struct Setting {
  /// A column's name is always quoted, which sets it apart from the sentence around it.
  enum class Kind { command, toggle, option, column };
  Kind kind = Kind::option;
  /// Such as "max-seconds".
  std::string name;
  /// An option's word, or an option of a command. It may be empty.
  std::string argument;
};

/// Keys of a command's JSON that have one meaning. "edges.x" is the column x of the table edges.
struct Key {
  enum class Kind { exact, exact_list, estimate, count, truth, text, vertex, edge, null };
  std::vector<std::string> names;
  /// A value is of one of these kinds.
  std::vector<Kind> kinds;
  std::string meaning;
};

/// All that a command knows of who called it.
class FrontEnd {
 public:
  virtual ~FrontEnd() = default;
  /// Any thread may call this.
  virtual void notice(const std::string& message) = 0;
  virtual std::string spell(const Setting& setting) const = 0;
  /// A function that is told the share of the activity that is done. It is empty if nobody is watching.
  virtual std::function<void(double)> meter(const std::string& activity) = 0;
  virtual void show(const Report& report, const Invocation& invocation) = 0;
  /// These carry a dialogue, and any output that is no report.
  virtual std::istream& in() = 0;
  virtual std::ostream& out() = 0;
};

using PlayerOn = std::function<Player(const Graph&)>;

/// What a front end can give a command that no word could.
struct Supplies {
  /// A file's bytes, or a graph, in place of the file that is named.
  std::variant<std::monostate, std::string, EdgeRows> input;
  /// The scheme in place of the one that is named. `compare` takes many, beside those that are named.
  std::vector<Scheme> schemes;
  /// In place of the program that `conform` would start.
  std::optional<PlayerOn> player;
};

/// How the command was called.
struct Invocation {
  FrontEnd& front_end;
  std::string command{};
  /// A report may use no others.
  std::vector<Key> keys{};
  /// The options that shape the result, as given or by default, by their names without the dashes.
  std::map<std::string, std::variant<bool, std::string>> settings{};
  /// The words of a command line that reproduces the result, if there is one.
  std::vector<std::string> reproduction{};
  /// Writes a remedy's setting as a command or as a flag of this one, and leaves out a flag that it lacks.
  Spelling spelling{};
  Format format = Format::text;
  std::optional<std::string> html{};
  Supplies supplies{};

  bool is_for_programs() const { return format == Format::json || format == Format::objects; }
  bool may_draw_page() const { return html || format == Format::objects; }
  void notice(const std::string& message) const { front_end.notice(message); }
  /// For a sentence that names an option or a command, as in `spelled("engine", "bounds")`.
  std::string spelled(const std::string& name, const std::string& argument = "") const;
  /// The same resources, with a progress meter under this label.
  Resources metered(Resources resources, const std::string& activity) const {
    resources.progress = front_end.meter(activity);
    return resources;
  }

  /// The text of a setting, which is empty if it has none.
  std::string setting(const std::string& name) const {
    return settings.contains(name) ? std::get<std::string>(settings.at(name)) : "";
  }
};

struct Flag {
  enum class Takes { nothing, word, words, word_each_time };
  /// Such as "--seed". A name without dashes is positional.
  std::string name;
  std::string kind;
  std::string help;
  /// Stores a word in its option, and returns it as reports record it. A bad word throws an InputError.
  std::function<std::string(const std::string&)> read;
  /// What reports record if the flag is not given, unless that is empty.
  std::function<std::string()> fallback = [] { return ""; };
  Takes takes = Takes::word;
  bool is_required = false;
  std::string group = "Options";
};

/// Flags of this group change no result, so reports do not record them.
inline constexpr const char* output_group = "Output and resources";
/// Flags of this group say how a file is written, so a graph in memory takes none.
inline constexpr const char* format_group = "Reading the file (found from its content unless given)";

/// Takes 1e6 too, and throws an InputError outside the range.
std::uint64_t whole_number(const std::string& word, std::uint64_t least, std::uint64_t most);
std::vector<std::string> split_at_commas(const std::string& text);

/// Each function adds a flag that stores into `target`, whose present value is the flag's default.
class Flags {
 public:
  explicit Flags(Invocation& invocation) : invocation_(invocation) {}
  const std::deque<Flag>& all() const { return all_; }
  const std::vector<Key>& keys() const { return keys_; }
  FrontEnd& front_end() const { return invocation_.front_end; }
  const Supplies& supplies() const { return invocation_.supplies; }
  /// Stores the words that were given for each flag, by its name, and completes the invocation. A flag that
  /// takes no word is given if it has any.
  void read(std::map<std::string, std::vector<std::string>> given) const;

  template <class Target, std::invocable<const std::string&> Parse>
  Flag& parsed(std::string name, Target& target, const Parse& parse, std::string kind, std::string help) {
    const auto read = [&target, parse](const std::string& word) {
      target = parse(word);
      return word;
    };
    return all_.emplace_back(Flag{std::move(name), std::move(kind), std::move(help), read});
  }

  template <std::assignable_from<std::string> Target>
  Flag& text(std::string name, Target&& target, std::string kind, std::string help) {
    return parsed(std::move(name), target, std::identity{}, std::move(kind), std::move(help));
  }

  template <class Target, class Value = Target>
  Flag& choice(std::string name, Target& target, const std::vector<std::pair<std::string, Value>>& choices,
               std::string help) {
    std::string kind, fallback;
    for (const auto& [word, value] : choices) {
      kind += (kind.empty() ? "{" : ",") + word;
      if (target == value) fallback = word;
    }
    const auto parse = [choices, kind](const std::string& word) {
      const auto found = std::ranges::find(choices, word, &std::pair<std::string, Value>::first);
      if (found == choices.end()) throw InputError("'" + word + "' is not in " + kind + "}");
      return found->second;
    };
    return with_default(parsed(std::move(name), target, parse, kind + "}", std::move(help)), fallback);
  }

  template <std::assignable_from<unsigned> Target>
  Flag& count(std::string name, Target&& target, std::uint64_t least, std::uint64_t most, std::string help) {
    Flag& flag = all_.emplace_back(
        Flag{std::move(name), "N", std::move(help), [&target, least, most](const std::string& word) {
               const std::uint64_t number = whole_number(word, least, most);
               target = static_cast<std::remove_reference_t<Target>>(number);
               return std::to_string(number);
             }});
    if constexpr (std::integral<std::remove_reference_t<Target>>)
      with_default(flag, target > 0 ? std::to_string(target) : "");
    return flag;
  }

  Flag& real(std::string name, double& target, double least, double most, std::string kind, std::string help);
  /// Giving the flag turns `target` from its default to the opposite.
  Flag& toggle(std::string name, bool& target, std::string help);
  Flag& words(std::string name, std::vector<std::string>& target, std::string kind, std::string help);
  /// Lets a flag be given many times, and calls `keep` after each.
  static Flag& repeated(Flag& flag, const std::function<void()>& keep);
  /// Adds --format, with CSV and LaTeX if the report is a table.
  void format(bool has_table = true);
  void html();
  /// Declares keys of the command's result.
  void key(std::vector<std::string> names, std::vector<Key::Kind> kinds, std::string meaning) {
    keys_.push_back({std::move(names), std::move(kinds), std::move(meaning)});
  }

  static Flag& with_default(Flag& flag, const std::string& text) {
    flag.fallback = [text] { return text; };
    return flag;
  }

 private:
  Invocation& invocation_;
  std::deque<Flag> all_;
  std::vector<Key> keys_;
};

struct Command {
  std::string name;
  /// The class of its result in Python. It is empty if the command prints no report.
  std::string result;
  std::string summary;
  std::string examples;
  std::function<void(Flags&)> declare;
  std::function<ExitStatus(const Invocation&)> run;
};

template <class Options>
  requires requires(Options options, Flags& flags, const Invocation& invocation) {
    options.declare(flags);
    { options.run(invocation) } -> std::same_as<ExitStatus>;
  }
Command command(std::string name, std::string result, std::string summary, std::string examples) {
  const auto options = std::make_shared<Options>();
  return {std::move(name),
          std::move(result),
          std::move(summary),
          std::move(examples),
          std::bind_front(&Options::declare, options),
          std::bind_front(&Options::run, options)};
}

/// The table of commands, in the order of the help. Each is defined in its own file in commands/.
#define RCRS_COMMANDS                                                                                        \
  verify_command, check_command, exact_command, simulate_command, schedule_command, optimal_command,         \
      compare_command, properties_command, generate_command, hardness_command, run_command, conform_command, \
      search_command
using Definition = Command();
Definition RCRS_COMMANDS;
inline constexpr std::array all_commands{RCRS_COMMANDS};
#undef RCRS_COMMANDS

std::optional<Command> command_named(const std::string& name);

std::string version();

}  // namespace rcrs::front
