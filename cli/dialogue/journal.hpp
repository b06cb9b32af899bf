// A file that work is appended to, a line at a time, so that it can resume after a kill. The first line names
// the format, its version and the work. A last line without its line end is torn, and is dropped.
#pragma once

#include <functional>

#include "cli/dialogue/json_lines.hpp"

namespace rcrs::cli {

struct JournalHeader {
  std::string format;
  int version = 0;
  /// Whatever fixes the results. A journal of other work is refused.
  Message work;
};

/// An InputError that it throws gets the file and line.
using ReadRecord = std::function<void(const Message&)>;

/// Returns the bytes in whole lines. Headers may repeat, as they do when journals are concatenated.
std::uint64_t read_journal(const std::string& file, const JournalHeader& header, const ReadRecord& read);

class Journal {
 public:
  /// Creates the file, or reads what it holds. A file that is refused is left as it was.
  Journal(std::string file, const JournalHeader& header, const ReadRecord& read);
  Journal(const Journal&) = delete;
  Journal& operator=(const Journal&) = delete;
  ~Journal();

  void append(const Message& record);
  /// Returns once all that was appended is on the disk.
  void sync();

 private:
  [[noreturn]] void fail(const std::string& cause) const;

  std::string file_;
  int descriptor_;
  bool is_name_synced_ = false;
};

}  // namespace rcrs::cli
