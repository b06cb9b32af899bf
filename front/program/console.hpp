// The program's front end. Reports go to standard output, notices to standard error, and progress there too
// if it is a terminal.
#pragma once

#include "front/commands/command.hpp"

namespace rcrs::front {

class Console final : public FrontEnd {
 public:
  void notice(const std::string& message) override;
  std::string spell(const Setting& setting) const override;
  /// Shows "activity 42%" once the work has taken half a second.
  std::function<void(double)> meter(const std::string& activity) override;
  void show(const Report& report, const Invocation& invocation) override;
  std::istream& in() override;
  std::ostream& out() override;

 private:
  void print(const Report& report, const Invocation& invocation);
};

/// Safe in a signal handler.
void clear_progress();

}  // namespace rcrs::front
