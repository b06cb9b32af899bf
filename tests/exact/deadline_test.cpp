// No test here waits for the clock: a deadline has either passed at the start, or is a request to stop.
#include <gmock/gmock.h>

#include "exact/engines/explorer.hpp"
#include "exact/engines/memory.hpp"
#include "exact/lp/simplex.hpp"
#include "rcrs/exact/applications.hpp"
#include "rcrs/exact/optimal.hpp"
#include "rcrs/reference/generate.hpp"
#include "rcrs/reference/read.hpp"
#include "rcrs/reference/twins.hpp"
#include "reference/paper/lemma_2_padded.hpp"
#include "tests/support/files.hpp"

namespace rcrs {
namespace {

using Work = std::function<void(const Resources&)>;

std::vector<std::pair<std::string, Work>> exact_computations() {
  const auto instance = read_instance(test::case_path("prism.txt"));
  const auto laws = read_stochastic_graph(test::case_path("poi.txt"), Problem::price_of_information);
  const auto by = [=](Engine engine, const Scheme& scheme) {
    return [=](const Resources& resources) { exact_selection(instance, scheme, {engine, resources}); };
  };
  return {
      {"residues", by(Engine::subsets, prune_greedy())},
      {"subsets", by(Engine::subsets, half())},
      {"orders", by(Engine::orders, greedy())},
      {"paths", by(Engine::paths, greedy())},
      {"bounds", [=](const Resources& resources) { bounded_selection(instance, prune_greedy(), resources); }},
      {"optimal", [=](const Resources& resources) { optimal_selection(instance, resources); }},
      {"hardness", [=](const Resources& resources) { hardness(10, prune_greedy(), resources); }},
      {"plan", [=](const Resources& resources) {
         exact_plan(laws, Problem::price_of_information, {.resources = resources});
       }}};
}

TEST(Deadline, ReachesTheWorkBeforeAnEngineStarts) {
  const Instance<Rational> star = generate(Family::star, 100), clique = generate(Family::complete, 100);
  const std::stop_source stopper;
  stopper.request_stop();
  EXPECT_THROW(is_within_reach_of_bounds(star, two_phase(), {.stop = stopper.get_token()}), Interrupted);
  const Deadline passed(Resources{.max_seconds = 0});
  EXPECT_THROW(detail::with_dummies(star), LimitError);
  EXPECT_THROW(generate(Family::complete, 100), LimitError);
  EXPECT_THROW(twins_of(clique), LimitError);
  EXPECT_THROW(connected_components(clique.graph()), LimitError);
  EXPECT_THROW(OnlineRun<Rational>(clique, two_phase({.padding = false})), LimitError);
}

TEST(Deadline, ReachesAnyLoopThatDraws) {
  const auto toss_for_ever = [] {
    detail::Explorer<Rational> chance(1);
    while (chance.coin(fraction(1, 3))) {
    }
  };
  EXPECT_THAT(toss_for_ever, testing::ThrowsMessage<LimitError>(testing::HasSubstr("random choices")));
  const Deadline passed(Resources{.max_seconds = 0});
  EXPECT_THAT(toss_for_ever, testing::ThrowsMessage<LimitError>(testing::HasSubstr("time limit")));
  detail::Explorer<Rational> wide(1);
  EXPECT_EQ(wide.uniform(1'000'000'000'000), 0U);
  ASSERT_TRUE(wide.advance());
  EXPECT_EQ(wide.uniform(1'000'000'000'000), 1U);
}

TEST(MemoryLimit, FollowsTheControlGroupInBothVersions) {
  const auto limit_with = [](const std::map<std::string, std::string>& files) {
    const test::Scratch root;
    for (const auto& [name, text] : files) {
      std::filesystem::create_directories(std::filesystem::path(root.path(name)).parent_path());
      root.write(name, text);
    }
    return detail::control_group_limit(root.path(""));
  };
  EXPECT_EQ(limit_with({}), HUGE_VAL);
  EXPECT_EQ(limit_with({{"proc/self/cgroup", "0::/slurm/job_7/step_0\n"},
                        {"sys/fs/cgroup/slurm/job_7/step_0/memory.max", "max\n"},
                        {"sys/fs/cgroup/slurm/job_7/memory.max", "4000\n"},
                        {"sys/fs/cgroup/slurm/job_8/memory.max", "1\n"},
                        {"sys/fs/cgroup/slurm/memory.max", "9000\n"}}),
            4000);
  EXPECT_EQ(limit_with({{"proc/self/cgroup", "5:cpu:/other\n4:blkio,memory:/docker/a:b\n0::/\n"},
                        {"sys/fs/cgroup/memory/other/memory.limit_in_bytes", "1\n"},
                        {"sys/fs/cgroup/memory/docker/a:b/memory.limit_in_bytes", "3000\n"}}),
            3000);
  EXPECT_EQ(limit_with({{"proc/self/cgroup", "4:memory:/unseen\n"},
                        {"sys/fs/cgroup/memory/memory.limit_in_bytes", "2000\n"}}),
            2000);
}

TEST(Deadline, EndsEveryExactComputationWhateverItsOwnLimit) {
  for (const auto& [name, work] : exact_computations()) {
    {
      const Deadline passed(Resources{.max_seconds = 0});
      EXPECT_THAT([&work = work] { work({.max_seconds = 1e9}); },
                  testing::ThrowsMessage<LimitError>(testing::HasSubstr("reached its time limit of 0 s")))
          << name;
    }
    EXPECT_NO_THROW(work({})) << name;
  }
}

TEST(Deadline, ReachesTheYardsticksAndTheLinearPrograms) {
  const auto laws = parse_stochastic_graph("u v p value\na b 1/2 1\nb c 1/2 2\n", Problem::prophet);
  const Deadline passed(Resources{.max_seconds = 0});
  EXPECT_THROW(offline_optimum(laws, Problem::prophet), LimitError);
  EXPECT_THROW(greedy_policy(laws, Problem::prophet), LimitError);
  EXPECT_THROW(greedy_policy(laws, Problem::query_commit), LimitError);
  EXPECT_THROW(best_policy(laws, Problem::price_of_information), LimitError);
  EXPECT_THROW(detail::maximize({{1}, {{{1}, 1}}}), LimitError);
}

TEST(Deadline, ARequestToStopEndsWorkThatHasBegun) {
  auto all = exact_computations();
  all.emplace_back("simulate", [](const Resources& resources) {
    simulate(read_instance(test::case_path("prism.txt")).rounded(), prune_greedy(),
             {10'000'000, 1, 0.9, resources});
  });
  for (const auto& [name, work] : all) {
    std::stop_source request;
    EXPECT_THROW(
        work(
            {.threads = 1, .progress = [&](double) { request.request_stop(); }, .stop = request.get_token()}),
        Interrupted)
        << name;
  }
}

TEST(Deadline, HardnessRefusesFractionsThatWouldBeTooLong) {
  const Resources idle{.progress = [](double) { ADD_FAILURE() << "work began"; }};
  EXPECT_THROW(hardness(100'000, prune_greedy({"x^999"}), idle), LimitError);
}

}  // namespace
}  // namespace rcrs
