#include "rcrs/reference/error.hpp"

#include <utility>

namespace rcrs {

std::string with_remedies(std::string cause, const std::vector<Remedy>& remedies, const Spelling& spell) {
  const char* separator = "; ";
  for (const Remedy& remedy : remedies) {
    std::string advice = remedy.advice;
    if (!remedy.setting.empty()) {
      const std::optional<std::string> setting =
          spell ? spell(remedy)
                : "`" + remedy.setting + (remedy.argument.empty() ? "" : " = ") + remedy.argument + "`";
      if (!setting) continue;
      advice.replace(advice.find("{}"), 2, *setting);
    }
    cause += std::exchange(separator, ", or ") + advice;
  }
  return cause;
}

InputError::InputError(const std::string& cause, std::vector<Remedy> remedies)
    : std::runtime_error(with_remedies(cause, remedies)), cause_(cause), remedies_(std::move(remedies)) {}

void InputError::extend(const std::string& place, const std::vector<Remedy>& remedies) {
  remedies_.insert(remedies_.end(), remedies.begin(), remedies.end());
  *this = InputError(place + cause_, remedies_);
}

}  // namespace rcrs
