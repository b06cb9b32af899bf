// The paced scheme and its variants.
#pragma once

#include "exact/schemes/paced/profile.hpp"
#include "rcrs/exact/paced.hpp"

namespace rcrs::detail {

/// If `runs` is given, the plan is sampled from so many, whatever the size of the graph.
Scheme paced_by(const std::string& name, Pacing pacing, const PacedOptions& options,
                std::optional<std::uint64_t> runs = {});

}  // namespace rcrs::detail
