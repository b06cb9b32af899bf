// Maximum-weight matching in exact integers, by LEMON's blossom algorithm: O(n m log n) a call.
// LEMON does not compile as C++20, so this header and its source keep to C++17.
#pragma once

#include <boost/multiprecision/gmp.hpp>
#include <cstddef>
#include <cstdint>
#include <memory>
#include <vector>

namespace rcrs::detail {

/// A fixed list of candidate edges, of which each call chooses some. Calls may overlap.
class Blossom {
 public:
  struct Candidate {
    std::uint32_t u = 0;
    std::uint32_t v = 0;
    /// Positive, and of any size.
    boost::multiprecision::number<boost::multiprecision::gmp_int, boost::multiprecision::et_off> weight;
  };

  Blossom(std::size_t vertex_count, const std::vector<Candidate>& candidates);

  /// A heaviest matching among the present candidates, in their order. It depends on nothing but that list.
  std::vector<std::size_t> heaviest(const std::vector<std::size_t>& present) const;

 private:
  struct Weights;
  std::shared_ptr<const Weights> weights_;
};

}  // namespace rcrs::detail
