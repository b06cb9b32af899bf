// The certificate checker. It uses the standard library, nlohmann/json and Boost.Rational over cpp_int: no
// code and no arithmetic of the solvers. docs/certificates.md gives the format and the rules.
#pragma once

#include <cstddef>
#include <optional>
#include <stdexcept>
#include <string>
#include <string_view>

namespace rcrs {

inline constexpr std::size_t max_certificate_bytes = std::size_t{16} << 20U;
/// The most digits in one numerator or denominator.
inline constexpr std::size_t max_certificate_digits = 20'000;

/// The text is not a certificate of a known version.
class MalformedCertificate : public std::runtime_error {
 public:
  using std::runtime_error::runtime_error;
};

/// The text may be a certificate, but its numbers are too long to check.
class OversizedCertificate : public MalformedCertificate {
 public:
  using MalformedCertificate::MalformedCertificate;
};

struct BrokenRule {
  std::string rule;
  std::string cause;
};

struct CertificateVerdict {
  std::string problem;
  std::size_t vertex_count = 0;
  std::size_t edge_count = 0;
  /// The LP's value that the certificate claims, in lowest terms.
  std::string lp_value;
  /// The first rule that fails, if any does.
  std::optional<BrokenRule> failure;
};

/// Throws a MalformedCertificate if the text cannot be judged.
CertificateVerdict check_certificate(std::string_view text);

}  // namespace rcrs
