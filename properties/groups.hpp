// The groups of properties. Those that take a subject hold for any scheme; the others are facts about the
// paper and about this library.
#pragma once

#include "properties/property.hpp"

namespace rcrs::detail {

std::vector<Property> scheme_properties(const Subject& subject);
std::vector<Property> application_scheme_properties(const Subject& subject);
std::vector<Property> application_properties();
std::vector<Property> sampling_properties();
std::vector<Property> padding_properties();
std::vector<Property> analysis_properties();
std::vector<Property> engine_properties();
std::vector<Property> polytope_properties();
std::vector<Property> optimal_properties();
std::vector<Property> verify_properties();

}  // namespace rcrs::detail
