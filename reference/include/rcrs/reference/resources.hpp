// What a long computation may use, and where it reports. No exact result depends on any of it.
#pragma once

#include <cstddef>
#include <functional>
#include <limits>
#include <stop_token>

namespace rcrs {

struct Resources {
  /// 0 means every core.
  unsigned threads = 0;
  /// An exact computation throws a LimitError if it is estimated to take longer than this, and also once it
  /// has run for this long. A simulation takes as long as its trials need.
  double max_seconds = 1800;
  /// This is told the share of the work done, from 0 to 1, by one thread at a time.
  std::function<void(double)> progress{};
  /// A request to stop, such as one made on Ctrl-C, makes the computation throw Interrupted.
  std::stop_token stop{};
  /// Before an exact computation starts, this is told the seconds of processor time that it is estimated to
  /// take.
  std::function<void(double)> estimate{};
};

namespace detail {
/// What `checkpoint` watches on one thread. Times are seconds on the steady clock.
struct Watch {
  double end = std::numeric_limits<double>::infinity();
  double allowed = 0;
  std::stop_token stop{};
};
}  // namespace detail

/// While it lives, all that this thread asks of the library shares one time limit and one request to stop.
/// Each exact computation sets its own, so you need one only to limit several calls together. An inner
/// deadline never extends an outer one.
class Deadline {
 public:
  explicit Deadline(const Resources& resources);
  explicit Deadline(const detail::Watch& watch);
  Deadline(const Deadline&) = delete;
  Deadline& operator=(const Deadline&) = delete;
  ~Deadline();

 private:
  detail::Watch outer_;
};

/// Every long loop calls this. It throws a LimitError past the deadline, and Interrupted if asked to stop.
void checkpoint();
/// The same, for a loop that also knows the share of its work that is done.
void checkpoint(const Resources& resources, double share);

namespace detail {
/// A checkpoint for a loop whose steps are too short to read the clock in each.
inline void checkpoint_at(std::size_t step) {
  if (step % 1024 == 1023) checkpoint();
}
}  // namespace detail

}  // namespace rcrs
