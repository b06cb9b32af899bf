// The properties of `verify` as a whole. Tests hand them a scheme that is wrong.
#pragma once

#include "properties/property.hpp"

namespace rcrs::detail {

/// There is one for each problem. `draw_scheme` is called inside the property.
std::vector<Property> verify_properties_of(const std::function<Scheme()>& draw_scheme);

}  // namespace rcrs::detail
