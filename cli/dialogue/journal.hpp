// A file that work is appended to, a line at a time, so that it can resume after a kill. The first line names
// the format, its version and the work. A last line without its line end is torn, and is dropped.
#pragma once

#include <functional>

#include "cli/dialogue/json_lines.hpp"

namespace rcrs::cli {

struct JournalHeader {
  std::string format;
  /// A new journal gets this version, and one of any version up to it can be opened.
  int version = 0;
  /// Whatever fixes the results. A journal of other work is refused.
  Message work;
};

/// The journal is in order, but it records other input or other options.
class OtherWork : public InputError {
  using InputError::InputError;
};

/// An InputError that it throws gets the file and line.
using ReadRecord = std::function<void(const Message&)>;

/// A record wraps a message, and can spell its numbers out at greater length.
inline constexpr std::size_t max_record_bytes = 8 * max_line_bytes;

struct JournalContents {
  std::uint64_t bytes_in_whole_lines = 0;
  int version = 0;
};

/// Headers may repeat, as they do when journals are concatenated.
JournalContents read_journal(const std::string& file, const JournalHeader& header, const ReadRecord& read);

/// The version that a file's first line states, or nothing if it is no journal.
std::optional<int> version_of_journal(const std::string& file);

class Journal {
 public:
  /// Creates the file, or reads what it holds. A file that is refused is left as it was.
  Journal(std::string file, const JournalHeader& header, const ReadRecord& read);
  Journal(const Journal&) = delete;
  Journal& operator=(const Journal&) = delete;
  ~Journal();

  int version() const { return version_; }
  void append(const Message& record);
  /// Returns once all that was appended is on the disk.
  void sync();

 private:
  [[noreturn]] void fail(const std::string& cause) const;

  std::string file_;
  int descriptor_;
  int version_ = 0;
  bool is_name_synced_ = false;
};

}  // namespace rcrs::cli
