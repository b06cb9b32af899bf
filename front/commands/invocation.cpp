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

Spelling spelling_of(const Flags& flags, const FrontEnd& front_end) {
  std::map<std::string, Flag::Takes> takes;
  for (const Flag& flag : flags.all()) takes[flag.name] = flag.takes;
  return [takes, &front_end](const Remedy& remedy) -> std::optional<std::string> {
    using enum Setting::Kind;
    const auto& [advice, setting, argument] = remedy;
    const std::map<std::string, std::string> renamed{{"header_line", "header"},
                                                     {"decimal_mark", "decimal"},
                                                     {"comments", "no-comments"},
                                                     {"format", "input-format"},
                                                     {"output_format", "format"}};
    std::string name = renamed.contains(setting) ? renamed.at(setting) : setting;
    std::ranges::replace(name, '_', '-');
    if (!takes.contains("--" + name))
      return command_named(name) ? std::optional(front_end.spell({command, name, argument})) : std::nullopt;
    if (takes.at("--" + name) == Flag::Takes::nothing) return front_end.spell({toggle, name, ""});
    return front_end.spell({name == "x" && argument != "degrees" ? column : option, name, argument});
  };
}

}  // namespace

std::string version() { return RCRS_VERSION; }

std::string Invocation::spelled(const std::string& name, const std::string& argument) const {
  return spelling({"", name, argument}).value_or(front_end.spell({Setting::Kind::option, name, argument}));
}

void Flags::read(std::map<std::string, std::vector<std::string>> given) const {
  invocation_.keys = keys_;
  invocation_.spelling = spelling_of(*this, invocation_.front_end);
  for (const Flag& flag : all_) {
    try {
      for (std::string& word : given[flag.name]) word = flag.read(word);
    } catch (InputError& error) {
      error.extend((flag.name.starts_with("--") ? invocation_.spelled(flag.name.substr(2)) : flag.name) +
                   ": ");
      throw;
    }
  }
  record(*this, given, invocation_);
  if (!invocation_.html) return;
  require_writable(*invocation_.html, invocation_.setting("file"));
  for (const std::string& table : given["--schedule"]) require_writable(*invocation_.html, table);
}

}  // namespace rcrs::front
