#include "front/dialogue/journal.hpp"

#include <fcntl.h>
#include <fmt/core.h>
#include <sys/file.h>
#include <unistd.h>

#include <cstring>
#include <filesystem>
#include <fstream>
#include <utility>

#include "front/system/files.hpp"
#include "front/system/terminal.hpp"

namespace rcrs::front {
namespace {

Message header_message(const JournalHeader& header) {
  return {{"format", header.format}, {"version", header.version}, {"work", header.work}};
}

void require_same_work(const Message& found, const JournalHeader& header) {
  const auto field = [](const Message& object, const std::string& key) {
    return object.is_object() ? object.value(key, Message()) : Message();
  };
  if (field(found, "format") != header.format)
    throw InputError("this is no " + header.format + "; name another file");
  if (const Message version = field(found, "version");
      !version.is_number_unsigned() || version < 1 || version > header.version) {
    throw InputError(fmt::format("its format version is {}, and this rcrs reads up to {}; use a newer rcrs",
                                 clipped(line_of(field(found, "version")), 40), header.version));
  }
  // An option that either side lacks counts as null there.
  Message both = field(found, "work").is_object() ? field(found, "work") : Message::object();
  both.update(header.work);
  for (const auto& [key, ignored_value] : both.items()) {
    const Message value = field(header.work, key);
    const Message recorded = field(field(found, "work"), key);
    if (recorded == value || key == "instance") continue;
    throw OtherWork(fmt::format(
        "it records other work, with {} {} and not {}; repeat its options to resume it, or begin new work in "
        "another file",
        key, clipped(line_of(recorded), 80), line_of(value)));
  }
  if (field(field(found, "work"), "instance") != field(header.work, "instance")) {
    throw OtherInstance("it records other work, with instance " +
                        line_of(field(field(found, "work"), "instance")) +
                        "; give the instance that it was begun with, or begin new work in another file");
  }
}

}  // namespace

Message peek_at_journal(const std::string& file, std::size_t line_number) try {
  std::error_code ignored;
  if (!std::filesystem::is_regular_file(file, ignored)) return Message::object();
  std::ifstream in(file, std::ios::binary);
  for (; line_number > 1; --line_number) read_bounded_line(in, max_record_bytes);
  return parse_message(read_bounded_line(in, max_record_bytes).value_or(""));
} catch (const InputError&) {
  return Message::object();
}

JournalContents read_journal(const std::string& file, const JournalHeader& header, const ReadRecord& read) {
  std::error_code ignored;
  if (!std::filesystem::is_regular_file(file, ignored))
    throw InputError(file + ": not a file; check the name");
  std::ifstream in(file, std::ios::binary);
  if (!in) throw InputError(fmt::format("{}: cannot read: {}; check the name", file, std::strerror(errno)));
  JournalContents contents{0, header.version};
  for (std::size_t number = 1;; ++number) {
    try {
      const auto line = read_bounded_line(in, max_record_bytes);
      if (!line) return contents;
      if (in.eof() && !(line->starts_with('{') && Message::accept(*line))) {
        for (JournalHeader older = header; older.version > 0; --older.version) {
          if (number > 1 || line_of(header_message(older)).starts_with(*line)) return contents;
        }
        throw InputError("this is no " + header.format + " of this work; name another file");
      }
      contents.lacks_line_end = in.eof();
      contents.bytes_in_whole_lines += line->size() + (in.eof() ? 0 : 1);
      if (number > 1 && line->find_first_not_of(" \t\r") == std::string::npos) continue;
      const Message message = number > 1 || line->find('{') != std::string::npos
                                  ? parse_message(*line, max_message_depth + 1)
                                  : Message::object();
      if (number == 1 || message.contains("format")) {
        require_same_work(message, header);
        contents.version = message["version"];
      } else {
        read(message);
      }
    } catch (InputError& error) {
      error.extend(fmt::format("{}:{}: ", file, number));
      throw;
    } catch (const Message::exception&) {
      throw InputError(
          fmt::format("{}:{}: a field is missing or of the wrong kind; delete the line", file, number));
    }
  }
}

Journal::Journal(std::string file, const JournalHeader& header, const ReadRecord& read)
    : file_(std::move(file)),
      descriptor_(open(file_.c_str(), O_WRONLY | O_CREAT | O_APPEND | O_CLOEXEC | O_NONBLOCK, 0666)) {
  if (descriptor_ < 0)
    throw InputError(
        fmt::format("{}: cannot write: {}; check its name and its permissions", file_, std::strerror(errno)));
  try {
    require_apart_from_streams(file_);
    // Some cluster file systems have no locks, which is no reason to stop.
    if (flock(descriptor_, LOCK_EX | LOCK_NB) != 0 && errno == EWOULDBLOCK)
      throw InputError(
          file_ +
          ": another rcrs is writing to it; let that one end or stop it, and then resume with the same file");
    const auto [whole_bytes, found_version, lacks_line_end] = read_journal(file_, header, read);
    version_ = found_version;
    if (ftruncate(descriptor_, static_cast<off_t>(whole_bytes)) != 0) fail(errno);
    if (lacks_line_end && !write_all(descriptor_, "\n")) fail(errno);
    if (whole_bytes == 0) append(header_message(header));
  } catch (...) {
    close(descriptor_);
    throw;
  }
}

// A forked child shares the lock, so closing the file would not release it.
Journal::~Journal() {
  flock(descriptor_, LOCK_UN);
  close(descriptor_);
}

void Journal::append(const Message& record) {
  const off_t size = lseek(descriptor_, 0, SEEK_END);
  if (write_all(descriptor_, line_of(record) + '\n')) return;
  const int error = errno;
  [[maybe_unused]] const int status = ftruncate(descriptor_, size);
  fail(error);
}

void Journal::sync() {
  if (fdatasync(descriptor_) != 0) fail(errno);
  if (std::exchange(is_name_synced_, true)) return;
  // A new file survives a crash only once its folder is synced too. Not every file system can do that.
  const int folder = open(std::filesystem::absolute(file_).parent_path().c_str(), O_RDONLY | O_CLOEXEC);
  fsync(folder);
  close(folder);
}

void Journal::fail(int error) const {
  throw InputError(fmt::format("{}: cannot write: {}; make room or move the file, and then resume with it",
                               file_, std::strerror(error)));
}

}  // namespace rcrs::front
