// Writes a plan as a certificate, in version 1 of the format of docs/certificates.md.
#pragma once

#include <string>

#include "rcrs/reference/applications.hpp"

namespace rcrs::detail {

/// Only an LP over ungrouped values has one.
bool has_certificate(const Plan<Rational>& plan);

/// Throws a LimitError if the checker would refuse the text as too long.
std::string certificate_of(const Plan<Rational>& plan);

}  // namespace rcrs::detail
