// What `rcrs verify FILE` does.
#include <iostream>
#include <rcrs/properties/verify.hpp>
#include <rcrs/reference/read.hpp>

int main(int argc, char** argv) try {
  const auto instance = rcrs::read_instance(argc > 1 ? argv[1] : "-");
  const auto result = rcrs::verify(instance, rcrs::prune_greedy(), rcrs::fraction(8, 15));
  for (rcrs::EdgeId e = 0; e < instance.graph().edge_count(); ++e) {
    std::cout << instance.graph().edge_name(e) << " has ratio " << result.exact.ratio[e] << '\n';
  }
  for (const rcrs::CrossCheck& check : result.checks) std::cout << check.name << ": " << check.detail << '\n';
  const bool holds = result.verdict == rcrs::Verdict::holds;
  const bool is_refuted = result.verdict == rcrs::Verdict::refuted;
  std::cout << (holds ? "HOLDS" : is_refuted ? "REFUTED" : "NO VERDICT") << '\n';
  return holds ? 0 : is_refuted ? 1 : 3;
} catch (const std::exception& error) {
  std::cerr << error.what() << '\n';
  return 2;
}
