#include "front/commands/command.hpp"

#include <fmt/core.h>

#include <clocale>
#include <cstdlib>
#include <sstream>

namespace rcrs::front {

std::optional<Command> command_named(const std::string& name) {
  const auto named = std::ranges::find(all_commands, name, [](Definition* define) { return define().name; });
  return named == all_commands.end() ? std::nullopt : std::optional((*named)());
}

std::vector<std::string> split_at_commas(const std::string& text) {
  std::vector<std::string> names;
  std::istringstream list(text);
  for (std::string name; std::getline(list, name, ',');) names.push_back(name);
  return names;
}

std::uint64_t whole_number(const std::string& word, std::uint64_t least, std::uint64_t most) {
  try {
    const Rational number = parse_rational(word);
    if (denominator(number) == 1 && number >= least && number <= most)
      return numerator(number).convert_to<std::uint64_t>();
  } catch (const InputError&) {  // NOLINT(bugprone-empty-catch): the message below says more.
  }
  throw InputError(fmt::format("'{}' is not a whole number from {} to {}", word, least, most));
}

Flag& Flags::real(std::string name, double& target, double least, double most, std::string kind,
                  std::string help) {
  const auto parse = [=](const std::string& word) {
    char* end = nullptr;
    // A Python program may have chosen a locale with decimal commas.
    static const auto plain = newlocale(LC_NUMERIC_MASK, "C", nullptr);
    const double number = strtod_l(word.c_str(), &end, plain);
    if (*end == '\0' && number >= least && number <= most) return number;
    throw InputError(fmt::format("'{}' is not a number from {} to {}", word, least, most));
  };
  return with_default(parsed(std::move(name), target, parse, std::move(kind), std::move(help)),
                      fmt::format("{:g}", target));
}

Flag& Flags::toggle(std::string name, bool& target, std::string help) {
  Flag& flag = parsed(
      std::move(name), target, [given = !target](const std::string&) { return given; }, "", std::move(help));
  flag.takes = Flag::Takes::nothing;
  return flag;
}

Flag& Flags::words(std::string name, std::vector<std::string>& target, std::string kind, std::string help) {
  Flag& flag =
      all_.emplace_back(Flag{std::move(name), std::move(kind), std::move(help),
                             [&target](const std::string& word) { return target.emplace_back(word); }});
  flag.takes = Flag::Takes::words;
  return flag;
}

Flag& Flags::repeated(Flag& flag, const std::function<void()>& keep) {
  flag.takes = Flag::Takes::word_each_time;
  flag.read = [read = flag.read, keep](const std::string& word) {
    std::string recorded = read(word);
    keep();
    return recorded;
  };
  return flag;
}

void Flags::format(bool has_table) {
  std::vector<std::pair<std::string, Format>> formats{
      {"text", Format::text}, {"json", Format::json}, {"csv", Format::csv}, {"latex", Format::latex}};
  formats.resize(has_table ? 4 : 2);
  choice("--format", invocation_.format, formats, "How to print the result").group = output_group;
}

void Flags::html() {
  text("--html", invocation_.html, "FILE", "Also write a self-contained page").group = output_group;
}

}  // namespace rcrs::front
