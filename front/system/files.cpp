#include "front/system/files.hpp"

#include <fcntl.h>
#include <fmt/core.h>
#include <sys/stat.h>
#include <unistd.h>

#include <atomic>
#include <cstring>
#include <fstream>
#include <optional>
#include <random>
#include <sstream>

#include "rcrs/reference/error.hpp"

namespace rcrs::front {
namespace {

namespace fs = std::filesystem;

std::atomic<const char*> unfinished_file = nullptr;

[[noreturn]] void refuse_write(const fs::path& file, const std::string& cause) {
  throw InputError(
      fmt::format("{}: cannot write: {}; choose another place or make room", file.string(), cause));
}

/// A link keeps pointing at its file.
fs::path behind_links(const fs::path& file) {
  std::error_code error;
  fs::path target = fs::weakly_canonical(fs::absolute(file, error), error);
  // weakly_canonical stops at a link whose file does not exist yet.
  std::error_code ignored;
  for (int links = 0; !error && links < 40 && fs::is_symlink(target, ignored); ++links) {
    target = fs::weakly_canonical(target.parent_path() / fs::read_symlink(target, error), error);
  }
  if (error) refuse_write(file, error.message());
  return target;
}

/// The descriptor behind a name such as /dev/stderr or /dev/fd/3. Its file belongs to whoever opened it.
std::optional<int> descriptor_named(fs::path file) {
  std::error_code error;
  for (int links = 0; links < 40 && fs::is_symlink(file, error); ++links) {
    if (fs::equivalent(fs::absolute(file, error).parent_path(), "/proc/self/fd", error))
      return std::stoi(file.filename());
    file = file.parent_path() / fs::read_symlink(file, error);
  }
  return std::nullopt;
}

/// A rename would destroy these.
bool is_stream(const fs::path& file) {
  std::error_code ignored;
  return fs::is_other(file, ignored) || descriptor_named(file);
}

void write_in_place(const fs::path& file, const fs::path& shown,
                    const std::function<void(std::ostream&)>& write) {
  std::ofstream out(file, std::ios::binary);
  if (out) write(out);
  out.close();
  if (!out) refuse_write(shown, std::strerror(errno));
}

class TemporaryFile {
 public:
  /// It gets the permissions of the file that it replaces, or else those of any new file.
  explicit TemporaryFile(const fs::path& target) {
    struct stat old{};
    const bool replaces = stat(target.c_str(), &old) == 0;
    do {
      name_ = (target.parent_path() / fmt::format(".rcrs-{:08x}", std::random_device()())).string();
      descriptor_ = open(name_.c_str(), O_WRONLY | O_CREAT | O_EXCL | O_CLOEXEC, replaces ? 0600 : 0666);
    } while (descriptor_ < 0 && errno == EEXIST);
    if (descriptor_ < 0) refuse_write(target, std::strerror(errno));
    if (replaces) mode_ = old.st_mode & 0777U;
    unfinished_file = name_.c_str();
  }
  TemporaryFile(const TemporaryFile&) = delete;
  TemporaryFile& operator=(const TemporaryFile&) = delete;
  ~TemporaryFile() {
    unlink(name_.c_str());
    unfinished_file = nullptr;
    close(descriptor_);
  }

  const std::string& name() const { return name_; }

  bool rename_to(const fs::path& target) const {
    return (!mode_ || fchmod(descriptor_, *mode_) == 0) && fsync(descriptor_) == 0 &&
           rename(name_.c_str(), target.c_str()) == 0;
  }

 private:
  std::string name_;
  int descriptor_ = -1;
  std::optional<mode_t> mode_;
};

}  // namespace

void require_apart_from_streams(const fs::path& file) {
  std::error_code ignored;
  if (fs::equivalent(file, "/dev/stdout", ignored)) refuse_write(file, "standard output goes there too");
  if (fs::equivalent(file, "/dev/stderr", ignored)) refuse_write(file, "standard error goes there too");
}

bool write_all(int descriptor, std::string_view text) {
  while (!text.empty()) {
    const ssize_t written = write(descriptor, text.data(), text.size());
    if (written < 0) return false;
    text.remove_prefix(static_cast<std::size_t>(written));
  }
  return true;
}

bool would_replace_one_file(const fs::path& first, const fs::path& second) {
  return !is_stream(first) && !is_stream(second) && behind_links(first) == behind_links(second);
}

void require_writable(const fs::path& file, const fs::path& input) {
  if (is_stream(file)) return;
  std::error_code ignored;
  if (file.empty() || file == "-" || fs::is_directory(file, ignored))
    refuse_write(file, "it is not the name of a file");
  if (fs::equivalent(file, input == "-" ? "/dev/stdin" : input, ignored))
    refuse_write(file, "it is the input");
  require_apart_from_streams(file);
  if (fs::exists(file, ignored) && access(file.c_str(), W_OK) != 0) refuse_write(file, std::strerror(errno));
  if (access(behind_links(file).parent_path().c_str(), W_OK | X_OK) != 0)
    refuse_write(file, std::strerror(errno));
}

void replace_file(const fs::path& file, const std::function<void(std::ostream&)>& write) {
  if (const auto descriptor = descriptor_named(file)) {
    std::ostringstream text;
    write(text);
    if (!write_all(*descriptor, text.view())) refuse_write(file, std::strerror(errno));
    return;
  }
  if (is_stream(file)) return write_in_place(file, file, write);
  const fs::path target = behind_links(file);
  const TemporaryFile temporary(target);
  write_in_place(temporary.name(), file, write);
  if (!temporary.rename_to(target)) refuse_write(file, std::strerror(errno));
}

// A stream that was closed still fails when it is used, since it is opened the wrong way round.
void occupy_closed_streams() {
  for (const int stream : {STDIN_FILENO, STDOUT_FILENO, STDERR_FILENO}) {
    if (fcntl(stream, F_GETFD) < 0) open("/dev/null", stream == STDIN_FILENO ? O_WRONLY : O_RDONLY);
  }
}

void discard_unfinished_file() {
  if (const char* name = unfinished_file.exchange(nullptr)) unlink(name);
}

}  // namespace rcrs::front
