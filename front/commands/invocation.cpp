// From the words that were given for the flags to the record of the invocation.
#include "front/commands/command.hpp"
#include "front/system/files.hpp"
#include "front/system/terminal.hpp"

namespace rcrs::front {
namespace {

void record(const Flags& flags, std::map<std::string, std::vector<std::string>>& given,
            Invocation& invocation) {
  std::vector<std::string> front{"rcrs", invocation.command}, middle, back;
  for (const Flag& flag : flags.all()) {
    if (flag.group == output_group) continue;
    const bool is_positional = !flag.name.starts_with("--");
    const std::string key = flag.name.substr(is_positional ? 0 : 2);
    const std::vector<std::string>& words = given[flag.name];
    if (flag.takes == Flag::Takes::nothing) {
      invocation.settings[key] = !words.empty();
      if (!words.empty()) middle.push_back(flag.name);
    } else if (words.empty()) {
      if (!flag.fallback().empty()) invocation.settings[key] = flag.fallback();
      if (key == "seed") middle.insert(middle.end(), {flag.name, flag.fallback()});
    } else if (flag.takes == Flag::Takes::words) {
      invocation.settings[key] = shell_words(words);
      back.push_back(is_positional ? "--" : flag.name);
      back.insert(back.end(), words.begin(), words.end());
    } else if (flag.takes == Flag::Takes::word_each_time) {
      invocation.settings[key] = shell_words(words);
      for (const std::string& word : words) middle.insert(middle.end(), {flag.name, word});
    } else {
      invocation.settings[key] = words[0];
      if (is_positional) {
        front.push_back(words[0].size() > 1 && words[0].starts_with('-') ? "./" + words[0] : words[0]);
      } else {
        middle.insert(middle.end(), {flag.name, words[0]});
      }
    }
  }
  for (const auto& part : {front, middle, back})
    std::ranges::copy(part, std::back_inserter(invocation.reproduction));
}

Spelling spelling_of(const Flags& flags) {
  std::map<std::string, Flag::Takes> takes;
  for (const Flag& flag : flags.all()) takes[flag.name] = flag.takes;
  return [takes](const Remedy& remedy) -> std::optional<std::string> {
    if (remedy.setting == "simulate" || remedy.setting == "exact") return "`rcrs " + remedy.setting + "`";
    const std::map<std::string, std::string> renamed{{"header_line", "header"},
                                                     {"decimal_mark", "decimal"},
                                                     {"comments", "no-comments"},
                                                     {"format", "input-format"}};
    std::string flag =
        "--" + (renamed.contains(remedy.setting) ? renamed.at(remedy.setting) : remedy.setting);
    std::ranges::replace(flag, '_', '-');
    if (!takes.contains(flag)) return std::nullopt;
    if (remedy.argument.empty() || takes.at(flag) == Flag::Takes::nothing) return flag;
    // A column's name is always quoted, which sets it apart from the sentence around it.
    const bool is_column = flag == "--x" && remedy.argument != "degrees";
    return flag + " " + (is_column ? shell_quoted(remedy.argument) : shell_words({remedy.argument}));
  };
}

}  // namespace

std::string version() { return RCRS_VERSION; }

void Flags::read(std::map<std::string, std::vector<std::string>> given) const {
  invocation_.spelling = spelling_of(*this);
  for (const Flag& flag : all_) {
    try {
      for (std::string& word : given[flag.name]) word = flag.read(word);
    } catch (InputError& error) {
      error.extend(flag.name + ": ");
      throw;
    }
  }
  record(*this, given, invocation_);
  if (invocation_.html) require_writable(*invocation_.html, invocation_.setting("file"));
}

}  // namespace rcrs::front
