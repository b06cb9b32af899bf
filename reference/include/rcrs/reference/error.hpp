// What can go wrong. Bad input is an InputError, a refuted claim is a value, and a std::logic_error is a bug.
#pragma once

#include <functional>
#include <optional>
#include <stdexcept>
#include <string>
#include <vector>

namespace rcrs {

/// One way out of an error. Its setting is kept apart from its words, so that a front end can offer the
/// setting under a name of its own.
struct Remedy {
  /// Such as "give {} if it is a header". The braces stand for the setting and its argument.
  std::string advice;
  /// The library's name for an option or a function, such as "header_line", or empty if none is needed.
  std::string setting{};
  std::string argument{};
};

/// How a front end writes a remedy's setting and argument. It gives nothing if it has no such setting.
using Spelling = std::function<std::optional<std::string>(const Remedy&)>;

/// Returns "cause; one remedy, or another". Without a spelling, settings go by their names in this library.
std::string with_remedies(std::string cause, const std::vector<Remedy>& remedies, const Spelling& spell = {});

/// The caller's input cannot be used. The message gives the place, the cause and the remedy.
class InputError : public std::runtime_error {
 public:
  explicit InputError(const std::string& cause, std::vector<Remedy> remedies = {});

  /// The place and the cause, without the remedies.
  const std::string& cause() const { return cause_; }
  /// The text of `what()`, with the settings as a front end spells them.
  std::string message(const Spelling& spell) const { return with_remedies(cause_, remedies_, spell); }
  /// Puts a place such as "line 3: " in front of the cause, and adds remedies at the end.
  void extend(const std::string& place, const std::vector<Remedy>& remedies = {});

 private:
  std::string cause_;
  std::vector<Remedy> remedies_;
};

/// The input is valid but past a stated limit.
class LimitError : public InputError {
 public:
  using InputError::InputError;
};

/// The caller asked a computation to end, through `Resources::stop`.
class Interrupted : public std::runtime_error {
 public:
  Interrupted() : std::runtime_error("the computation was stopped on request") {}
};

/// A scheme broke the rules: it accepted an edge at a matched vertex, or tossed an impossible coin.
class IllegalMove : public std::logic_error {
 public:
  using std::logic_error::logic_error;
};

}  // namespace rcrs
