// What every fuzzer checks: any bytes are read or refused with an InputError, and what is read survives
// to_table.
#pragma once

#include <cstddef>
#include <cstdint>

namespace rcrs::test {

/// InputFormat again, so that the targets need not compile Boost's headers.
enum class FuzzedFormat {
  automatic,
  table,
  networkx,
  graph6,
  graphml,
  node_link,
  dimacs,
  matrix_market,
  wmd,
  gml,
  pajek,
  konect,
  sparse6,
  matrix,
  counted,
  pairs
};

void read_anything(FuzzedFormat format, const std::uint8_t* data, std::size_t size);

}  // namespace rcrs::test
