#include "rcrs/reference/resources.hpp"

#include <fmt/core.h>

#include <chrono>
#include <cmath>

#include "rcrs/reference/error.hpp"
#include "reference/core/parallel.hpp"

namespace rcrs {
namespace {

thread_local detail::Watch thread_watch;

double steady_seconds() {
  return std::chrono::duration<double>(std::chrono::steady_clock::now().time_since_epoch()).count();
}

}  // namespace

detail::Watch detail::current_watch() { return thread_watch; }

Deadline::Deadline(const Resources& resources)
    : Deadline(
          detail::Watch{steady_seconds() + resources.max_seconds, resources.max_seconds, resources.stop}) {}

Deadline::Deadline(const detail::Watch& watch) : outer_(thread_watch) {
  if (watch.end < outer_.end) thread_watch = watch;
  thread_watch.stop = watch.stop.stop_possible() ? watch.stop : outer_.stop;
}

Deadline::~Deadline() { thread_watch = outer_; }

void checkpoint() {
  if (thread_watch.stop.stop_requested()) throw Interrupted();
  if (std::isfinite(thread_watch.end) && steady_seconds() >= thread_watch.end) {
    throw LimitError(fmt::format("the work reached its time limit of {:g} s", thread_watch.allowed),
                     {{"use a smaller instance or shorter numbers"}, {"raise {}", "max_seconds"}});
  }
}

void checkpoint(const Resources& resources, double share) {
  if (resources.stop.stop_requested()) throw Interrupted();
  checkpoint();
  if (resources.progress) resources.progress(share);
}

}  // namespace rcrs
