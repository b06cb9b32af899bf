#include "exact/engines/memory.hpp"

#include <sys/resource.h>
#include <unistd.h>

#include <algorithm>
#include <cmath>
#include <fstream>

namespace rcrs::detail {

double control_group_limit(const std::filesystem::path& root) {
  double least = HUGE_VAL;
  // A container sees its own group at the top, and Slurm limits a job above its steps, so every level counts.
  const auto read_upward = [&](const char* mount, std::filesystem::path group, const char* file) {
    for (bool is_top = false; !is_top; group = group.parent_path()) {
      is_top = group.empty();
      if (double limit = 0; std::ifstream(root / mount / group / file) >> limit)
        least = std::min(least, limit);
    }
  };
  // Each line is NUMBER:CONTROLLERS:GROUP, and version 2 lists no controllers.
  std::ifstream groups(root / "proc/self/cgroup");
  for (std::string number, controllers, group;
       std::getline(std::getline(std::getline(groups, number, ':'), controllers, ':'), group);) {
    const std::filesystem::path below = std::filesystem::path(group).relative_path();
    if (controllers.empty()) read_upward("sys/fs/cgroup", below, "memory.max");
    if (("," + controllers + ",").find(",memory,") != std::string::npos)
      read_upward("sys/fs/cgroup/memory", below, "memory.limit_in_bytes");
  }
  return least;
}

double usable_memory() {
  double bytes = static_cast<double>(sysconf(_SC_PHYS_PAGES)) * static_cast<double>(sysconf(_SC_PAGESIZE));
  if (rlimit limit{}; getrlimit(RLIMIT_AS, &limit) == 0)
    bytes = std::min(bytes, static_cast<double>(limit.rlim_cur));
  return 0.8 * std::min(bytes, control_group_limit());
}

}  // namespace rcrs::detail
