// What a batched contention resolution scheme is, and the built-in ones. See docs/api.md.
#pragma once

#include <compare>
#include <concepts>
#include <map>
#include <memory>
#include <optional>
#include <string>
#include <utility>
#include <variant>
#include <vector>

#include "rcrs/reference/chance.hpp"
#include "rcrs/reference/instance.hpp"
#include "rcrs/reference/pruning.hpp"

namespace rcrs {

namespace detail {
template <Number N>
class RunState;
}

/// All that a scheme is told of the run so far. The vertex now arriving has not yet arrived.
class History {
 public:
  bool has_arrived(Vertex v) const { return status_[v] != Status::absent; }
  bool is_matched(Vertex v) const { return status_[v] == Status::matched; }
  std::size_t arrived_count() const { return arrived_count_; }
  auto operator<=>(const History&) const = default;

 private:
  template <Number>
  friend class detail::RunState;
  enum class Status : std::uint8_t { absent, unmatched, matched };
  explicit History(std::size_t vertex_count) : status_(vertex_count, Status::absent) {}

  std::vector<Status> status_;
  std::size_t arrived_count_ = 0;
};

/// A question to a scheme: `arriving` arrives now; if its edge to `earlier` is active, is it selected?
struct Offer {
  Vertex arriving = 0;
  Vertex earlier = 0;
  EdgeId edge = 0;
};

/// How an arrival ended.
struct Resolution {
  Vertex arriving = 0;
  std::optional<Offer> active;
  bool selected = false;
};

/// The vertices that have arrived, but not which are matched. The vertex now arriving is not among them.
template <Number N>
class Arrivals {
 public:
  explicit Arrivals(const Instance<N>& instance)
      : instance_(instance), arrived_(instance.graph().vertex_count()) {}

  bool has_arrived(Vertex v) const { return arrived_[v]; }
  std::size_t count() const { return count_; }
  /// The sum of x over u's edges to the vertices that have arrived. Only the first call takes more than O(1).
  const N& load(Vertex u) const;
  /// Whether the vertex now arriving comes before the scheme's `switch_time`; see SwitchingScheme.
  bool is_early() const { return is_early_; }
  void set(Vertex v, bool has_arrived);
  void set_early(bool is_early) { is_early_ = is_early; }

 private:
  Instance<N> instance_;
  std::vector<bool> arrived_;
  std::size_t count_ = 0;
  bool is_early_ = false;
  mutable std::vector<N> loads_;
};

/// A scheme whose probability of accepting an edge, if the earlier end is unmatched, depends only on the edge
/// and on who has arrived. It gets the engines `subsets` and `orders`, a faster simulator, and `search`. If
/// what happens in other connected components does not matter to it, it may declare `static constexpr bool
/// is_local = true`, and is then analysed one component at a time. If its answers stay the same when two
/// twins swap places, it may likewise declare `treats_twins_alike`, and twins are then counted; see
/// twins.hpp. If it has a member `pruned()` that returns an instance on the same graph, loads are sums of
/// that instance's x.
template <class S, class N>
concept ArrivalScheme =
    Number<N> && requires(const S scheme, const Offer& offer, const Arrivals<N>& arrivals) {
      { scheme.acceptance(offer, arrivals) } -> std::convertible_to<N>;
    };

/// An ArrivalScheme with two phases. Each vertex arrives at an independent uniform time in [0, 1], and
/// `arrivals.is_early()` says whether that is before `switch_time()`.
template <class S, class N>
concept SwitchingScheme = ArrivalScheme<S, N> && requires(const S scheme) {
  { scheme.switch_time() } -> std::convertible_to<N>;
};

/// A scheme that decides from the history and fresh chance alone.
template <class S, class N>
concept MemorylessScheme =
    Number<N> && requires(const S scheme, const Offer& offer, const History& history, Chance<N>& chance) {
      { scheme.accepts(offer, history, chance) } -> std::same_as<bool>;
    };

/// A scheme that also keeps a Memory of its run. Before each arrival, `prepare` is called until it returns
/// false; after it, `observe`. Memories are ordered so that exact analysis can merge equal runs. If one
/// history can go with many memories, `static std::size_t memory_count(const Graph&)` may say how many, so
/// that the time of that analysis is estimated well.
template <class S, class N>
concept SchemeWithMemory =
    Number<N> && std::copyable<typename S::Memory> && std::totally_ordered<typename S::Memory> &&
    requires(const S scheme, const Offer& offer, const Resolution& resolution, const History& history,
             typename S::Memory& memory, Chance<N>& chance) {
      { scheme.start() } -> std::same_as<typename S::Memory>;
      { scheme.prepare(history, memory, chance) } -> std::same_as<bool>;
      { scheme.accepts(offer, history, std::as_const(memory), chance) } -> std::same_as<bool>;
      scheme.observe(resolution, history, memory, chance);
    };

template <class S, class N>
concept OnlineScheme = ArrivalScheme<S, N> || MemorylessScheme<S, N> || SchemeWithMemory<S, N>;

namespace detail {
struct SchemeAccess;
struct SchemeCodes;
struct SchemeStructure;
}  // namespace detail

/// The settings that tell a built-in scheme from all others, by the names of the program's options.
using SchemeIdentity = std::map<std::string, std::variant<bool, std::string>>;

/// Any scheme, for every instance and both number types. Everything else in rcrs takes this.
class Scheme {
 public:
  /// Wraps the class template S. For each instance it builds S<N>(instance, arguments...).
  template <template <class> class S, std::copyable... Arguments>
    requires OnlineScheme<S<double>, double> && OnlineScheme<S<Rational>, Rational>
  static Scheme of(std::string name, Arguments... arguments);

  const std::string& name() const { return name_; }
  /// The selectability that is proved for this scheme on every instance, if any is.
  const std::optional<Rational>& guarantee() const { return guarantee_; }
  /// What transcripts and logs record of it. A scheme that runs code of yours has none.
  const std::optional<SchemeIdentity>& identity() const { return identity_; }
  /// The same scheme under another name.
  Scheme named(std::string name) const;
  /// The same scheme, with a selectability that you have proved for it.
  Scheme with_guarantee(std::optional<Rational> selectability) const;

 private:
  friend struct detail::SchemeAccess;
  Scheme(std::string name, detail::SchemeCodes codes);

  std::string name_;
  std::optional<Rational> guarantee_;
  std::optional<SchemeIdentity> identity_;
  std::shared_ptr<const detail::SchemeCodes> codes_;
  std::shared_ptr<const detail::SchemeStructure> structure_;
};

namespace detail {
Scheme greedy_pruned_by(const Pruning& pruning);
Scheme greedy_pruned_in_time_by(const Pruning& pruning);
}  // namespace detail

/// Lemma 3's scheme: an active edge survives with probability f(x) / x, and is then selected if its earlier
/// end is unmatched. `f` takes a double or a Rational and returns the same type, as `[](auto x) { return x /
/// (1 + x); }` does, with 0 <= f(x) <= x. `survival_at_zero` stands in for f(x) / x on an edge with x = 0.
template <PruningFunction F>
Scheme pruned_greedy(const F& f, const Rational& survival_at_zero = 1) {
  return detail::greedy_pruned_by(detail::pruning_of(f, survival_at_zero));
}

/// The same with a function of x and the time t, such as `[](auto x, auto t) { return x * t; }`.
/// The vertex in position p of N arrives at t = p / (N + 1). Under `padded`, both count the dummies.
template <TimedPruningFunction F>
  requires(!PruningFunction<F>)
Scheme pruned_greedy(const F& f, const Rational& survival_at_zero = 1) {
  return detail::greedy_pruned_in_time_by(
      {f, f, [survival_at_zero](const Rational&) { return survival_at_zero; }, true});
}

/// Lemma 2, for any scheme: it is run on the instance with as many dummy vertices added as make it 1-regular.
/// If it is c-selectable on 1-regular instances, the result is so on all. A run holds O(n^2) dummy edges.
Scheme padded(const Scheme& scheme);

struct PruneGreedyOptions {
  /// A rational expression in x and the time t, such as "x/(1+x)". By default the paper's 3x/(3+2x).
  std::optional<std::string> pruning{};
  /// Whether to make the instance 1-regular with Lemma 2's dummies.
  bool padding = true;
};

/// The scheme of Theorem 1. Its runs only count their dummies, so they hold O(n) beside the instance. Throws
/// an InputError on a pruning expression that it cannot read.
Scheme prune_greedy(const PruneGreedyOptions& options = {});
/// The same with your own function, which the scheme asks once for each x and t, up to a million of them. A
/// simulation asks it about the fractions that its doubles stand for. On an edge with x = 0, the limit of
/// f(x) / x is read off at x = 2^-200.
Scheme prune_greedy_by(const FractionPruning& pruning, bool padding = true);
/// Selects every active edge that it can: no pruning and no padding.
Scheme greedy();
/// Selects every edge with probability exactly x/2 in every order (Ezra, Feldman, Gravin and Tang, EC 2020).
Scheme half();

struct TwoPhaseOptions {
  /// From 0, which gives prune-greedy, to 1, which gives `half`.
  Rational switch_time = fraction(1198, 10000);
  bool padding = true;
};

/// The scheme of MacRury and Ma (arXiv:2310.10101, Algorithm 2). It has their guarantee if it is padded and
/// switches no later than 0.11982. See docs/schemes.md.
Scheme two_phase(const TwoPhaseOptions& options = {});

}  // namespace rcrs

#include "rcrs/reference/detail/scheme_code.hpp"
