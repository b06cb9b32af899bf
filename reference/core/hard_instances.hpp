// The instances on which schemes are known to do worst, which random ones seldom come near.
#pragma once

#include "rcrs/reference/instance.hpp"

namespace rcrs::detail {

/// Each family at several weights, by rising number of vertices up to the given one.
std::vector<Instance<Rational>> hard_instances(std::size_t most_vertices);

}  // namespace rcrs::detail
