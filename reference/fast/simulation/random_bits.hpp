// Quick random bits, for the loops that make millions of runs.
#pragma once

#include <cstddef>
#include <cstdint>

#include "reference/core/seeds.hpp"

namespace rcrs::detail {

struct Halves {
  std::uint64_t high;
  std::uint64_t low;
};

inline Halves multiply(std::uint64_t a, std::uint64_t b) {
#ifdef __x86_64__
  // GCC 12 sends an __int128 product through memory, which slows the 1,000-vertex benchmark by 13%.
  Halves product{};
  asm("mulq %3" : "=a"(product.low), "=d"(product.high) : "%0"(a), "r"(b) : "cc");
  return product;
#else
  __extension__ const auto product = static_cast<unsigned __int128>(a) * b;
  return {static_cast<std::uint64_t>(product >> 64U), static_cast<std::uint64_t>(product)};
#endif
}

/// Wang Yi's wyrand, which is a function of a counter and so can start anywhere in its stream.
class CounterBits {
 public:
  CounterBits(std::uint64_t seed, std::uint64_t position) : counter_(scramble(seed) + position * step) {}
  std::uint64_t operator()() {
    counter_ += step;
    const auto [high, low] = multiply(counter_, counter_ ^ 0xe7037ed1a0b428dbU);
    return high ^ low;
  }

 private:
  static constexpr std::uint64_t step = 0xa0761d6478bd642fU;
  std::uint64_t counter_;
};

/// Takes an index below `count` from the top of the bits, and leaves the rest of them for the next use.
inline std::size_t take_index(std::uint64_t& bits, std::uint32_t count) {
  const auto [high, low] = multiply(bits, count);
  bits = low;
  return high;
}

}  // namespace rcrs::detail
