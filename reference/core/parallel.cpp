#include "reference/core/parallel.hpp"

#include <oneapi/tbb/info.h>
#include <oneapi/tbb/parallel_for.h>
#include <oneapi/tbb/task_arena.h>

#include <algorithm>
#include <mutex>

#include "rcrs/reference/error.hpp"
#include "reference/core/arithmetic.hpp"

namespace rcrs::detail {

unsigned worker_count(const Resources& resources) {
  if (resources.threads == 1) return 1;
  const auto cores = static_cast<unsigned>(tbb::info::default_concurrency());
  return resources.threads == 0 ? cores : std::min(resources.threads, cores);
}

void parallel_for(std::size_t count, const Resources& resources,
                  const std::function<void(std::size_t, unsigned)>& task) {
  std::mutex reporting;
  std::size_t done = 0;
  const auto run = [&](std::size_t index, unsigned worker) {
    if (resources.stop.stop_requested()) throw Interrupted();
    checkpoint();
    task(index, worker);
    if (!resources.progress) return;
    const std::scoped_lock lock(reporting);
    resources.progress(share_of(++done, count));
  };

  const unsigned workers = count > 1 ? worker_count(resources) : 1;
  if (workers == 1) {
    for (std::size_t index = 0; index < count; ++index) run(index, 0);
    return;
  }
  const Watch watch = current_watch();
  tbb::task_arena(static_cast<int>(workers)).execute([&] {
    tbb::parallel_for(std::size_t{0}, count, [&](std::size_t index) {
      const Deadline callers(watch);
      run(index, static_cast<unsigned>(tbb::this_task_arena::current_thread_index()));
    });
  });
}

Resources part_of(const Resources& resources, double from, double to) {
  Resources part = resources;
  if (resources.progress) {
    part.progress = [whole = resources.progress, from, to](double share) {
      whole(from + share * (to - from));
    };
  }
  return part;
}

}  // namespace rcrs::detail
