// The one place that starts threads.
#pragma once

#include <cstddef>
#include <functional>

#include "rcrs/reference/resources.hpp"

namespace rcrs::detail {

/// The deadline of this thread, for handing on to others.
Watch current_watch();

/// How many workers `parallel_for` may use.
unsigned worker_count(const Resources& resources);

/// Calls task(index, worker) for every index below `count`, and reports progress. Each task begins with a
/// checkpoint of the caller's deadline. No two calls with the same worker overlap, unless a task itself calls
/// parallel_for on several threads. A task's exception is rethrown.
void parallel_for(std::size_t count, const Resources& resources,
                  const std::function<void(std::size_t index, unsigned worker)>& task);

/// The same resources, reporting their progress into the part [from, to] of the whole.
Resources part_of(const Resources& resources, double from, double to);

}  // namespace rcrs::detail
