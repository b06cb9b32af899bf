#include "reference/schemes/scheduled.hpp"

#include <map>

#include "rcrs/reference/resources.hpp"
#include "reference/core/arithmetic.hpp"
#include "reference/core/scheme_access.hpp"

namespace rcrs {
namespace detail {
namespace {

template <Number N>
class Scheduled {
 public:
  using Memory = RoundDraws;

  Scheduled(const Instance<N>& instance, const Rule& rule)
      : vertices_(instance.graph().vertex_count()),
        schedule_(rule.schedule(instance)),
        clock_(Clock<N>::of_equal_rounds(rule.rounds)) {}

  Memory start() const { return {}; }
  bool prepare(const History& history, Memory& rounds, Chance<N>& chance) const {
    return rounds.draw(clock_, vertices_ - history.arrived_count(), chance);
  }
  bool accepts(const Offer& offer, const History& history, const Memory& rounds, Chance<N>& chance) const {
    return !history.is_matched(offer.earlier) && chance.coin(schedule_->accept(offer.edge)[rounds.round]);
  }
  void observe(const Resolution&, const History&, Memory& rounds, Chance<N>&) const {
    rounds.count_an_arrival();
  }

 private:
  std::size_t vertices_;
  SharedSchedule<N> schedule_;
  Clock<N> clock_;
};

template <Number N>
SharedSchedule<N> pruned_in_rounds(const Instance<N>& instance, const Pruning& f, std::size_t rounds) {
  Schedule<N> schedule{rounds};
  std::vector<N> middles(rounds);
  for (std::size_t round = 0; round < rounds; ++round)
    middles[round] = from_count<N>(2 * round + 1) / from_count<N>(2 * rounds);
  std::map<N, std::uint32_t> row_of_x;
  for (const N& x : instance.x())
    schedule.row_of_edge.push_back(
        row_of_x.try_emplace(x, static_cast<std::uint32_t>(row_of_x.size())).first->second);
  require_room_for<N>(row_of_x.size(), rounds);
  schedule.rows.resize(row_of_x.size(), std::vector<N>(rounds));
  for (const auto& [x, row] : row_of_x) {
    checkpoint_at(row);
    f.survivals<N>(std::vector<N>(rounds, x), middles, schedule.rows[row]);
  }
  return std::make_shared<const Schedule<N>>(std::move(schedule));
}

}  // namespace

Scheme scheduled(std::string name, const Rule& rule, std::optional<SchemeIdentity> identity) {
  return SchemeAccess::identified(
      SchemeAccess::with_structure(Scheme::of<Scheduled>(std::move(name), rule), {rule}),
      std::move(identity));
}

}  // namespace detail

Scheme in_rounds(const Scheme& pruned_greedy, std::size_t rounds) {
  using namespace detail;
  const Rule* pruning = rule_of(pruned_greedy);
  if (pruning == nullptr || !pruning->prunes())
    throw InputError(pruned_greedy.name() + " has no pruning function to make a schedule of",
                     {{"drop {}", "rounds"}});
  const Rule rule = rule_in_rounds(rounds, [f = pruning->pruning, rounds](const auto& instance) {
    return pruned_in_rounds(instance, f, rounds);
  });
  std::optional<SchemeIdentity> identity = pruned_greedy.identity();
  if (identity) {
    identity->erase("no_padding");
    (*identity)["rounds"] = std::to_string(rounds);
  }
  return scheduled(fmt::format("{}, in {} round{}", pruned_greedy.name(), rounds, rounds == 1 ? "" : "s"),
                   rule, identity);
}

bool follows_a_schedule(const Scheme& scheme) {
  const detail::Rule* rule = detail::rule_of(scheme);
  return rule != nullptr && rule->reads == detail::Rule::Reads::round && !rule->padding;
}

template <Number N>
Schedule<N> schedule_of(const Scheme& scheme, const Instance<N>& instance) {
  if (follows_a_schedule(scheme)) return *detail::rule_of(scheme)->schedule(instance);
  throw InputError(scheme.name() + " follows no schedule",
                   {{"use {}", "scheme", "paced"}, {"give a pruning function and {}", "rounds"}});
}

template Schedule<double> schedule_of(const Scheme&, const Instance<double>&);
template Schedule<Rational> schedule_of(const Scheme&, const Instance<Rational>&);

}  // namespace rcrs
