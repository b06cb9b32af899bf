// Several schemes side by side on one instance.
#pragma once

#include "rcrs/exact/selection.hpp"

namespace rcrs {

/// How one scheme fares. It has no worst edge if no edge has x > 0, or if it is past the reach of every
/// engine.
struct Standing {
  std::string scheme;
  std::optional<EdgeId> worst_edge{};
  /// The smallest ratio, if its fraction is in reach.
  std::optional<Rational> min_ratio{};
  /// An interval that is proved to hold the smallest ratio.
  std::optional<Interval> bounds{};
  /// The limit that the scheme is past, or empty.
  std::string limit{};
};

struct SchemeComparison {
  /// In the order of the schemes.
  std::vector<Standing> standings;
  /// The smallest ratio of the best online scheme, if that takes no more than a minute.
  std::optional<Rational> selectability{};
};

/// Each scheme has the whole time limit. With `Engine::fastest`, one whose fractions need more than a minute
/// gets the engine `bounds` if that can take it. Throws a LimitError only if every scheme is past reach.
SchemeComparison compare(const Instance<Rational>& instance, const std::vector<Scheme>& schemes,
                         const ExactOptions& options = {});

}  // namespace rcrs
