// A file that work is appended to, a line at a time, so that it can resume after a kill. The first line names
// the format, its version and the work. A last line that was torn before its JSON closed is dropped.
#pragma once

#include <functional>

#include "front/dialogue/json_lines.hpp"

namespace rcrs::front {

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

/// The options are the same, and only the instance differs.
class OtherInstance : public OtherWork {
  using OtherWork::OtherWork;
};

/// An InputError that it throws gets the file and line.
using ReadRecord = std::function<void(const Message&)>;

/// A record wraps a message, and can spell its numbers out at greater length.
inline constexpr std::size_t max_record_bytes = 8 * max_line_bytes;

struct JournalContents {
  std::uint64_t bytes_in_whole_lines = 0;
  int version = 0;
  /// The last line is whole but for its line end.
  bool lacks_line_end = false;
};

/// Headers may repeat, as they do when journals are concatenated.
JournalContents read_journal(const std::string& file, const JournalHeader& header, const ReadRecord& read);

/// The file's line of this number, from 1. It is an empty object if there is none, or if it is no JSON
/// object.
Message peek_at_journal(const std::string& file, std::size_t line_number);

class Journal {
 public:
  /// Creates the file, or reads what it holds. A file that is refused is left as it was.
  Journal(std::string file, const JournalHeader& header, const ReadRecord& read);
  Journal(const Journal&) = delete;
  Journal& operator=(const Journal&) = delete;
  ~Journal();

  int version() const { return version_; }
  /// If this throws, the file is as it was.
  void append(const Message& record);
  /// Returns once all that was appended is on the disk.
  void sync();

 private:
  [[noreturn]] void fail(int error) const;

  std::string file_;
  int descriptor_;
  int version_ = 0;
  bool is_name_synced_ = false;
};

}  // namespace rcrs::front
