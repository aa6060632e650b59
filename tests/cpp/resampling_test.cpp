#include <gtest/gtest.h>

#include <algorithm>
#include <cmath>

#include "checks/replicates.hpp"
#include "checks/resample.hpp"
#include "checks/verdict.hpp"
#include "qerdf/distance.hpp"
#include "simulated.hpp"

namespace qerdf::testing {
namespace {

TestSummary runTest(const Model& model, std::uint32_t replicates) {
  const ReplicateSettings settings{.bandwidth = 0.05, .s = {0.5}, .range = testRange(model.sample())};
  std::vector<double> records;
  for (std::uint32_t index = 0; index < replicates; ++index) {
    for (const double value : testReplicate(model, settings, index)) records.push_back(value);
  }
  return summariseTest(testStatistics(model.sample(), settings.range), records, 1);
}

double statisticNamed(std::string_view name, Sample sample) {
  const auto all = allStatistics();
  const auto found =
      std::find_if(all.begin(), all.end(), [&](const Statistic* one) { return one->name == name; });
  return testStatistics(sample, testRange(sample)).at(found - all.begin());
}

TEST(Ramp, EqualsItsIntegralByQuadrature) {
  Problem problem = simulatedProblem(kindOf("zip"), 60, 1);
  problem.data.outcomes.y[0] = 500;
  const Model model(std::move(problem));
  const Sample sample = model.sample();
  std::vector<double> gaps = midpoints(0, 1, 20000);
  const std::vector<double> t = gaps;
  for (std::size_t row = 0; row < 60; ++row) {
    const auto [from, to] = sample.model.stepAt(row, sample.outcomes.y[row]);
    for (std::size_t i = 0; i < t.size(); ++i)
      gaps[i] -= (t[i] >= to ? 1 : (t[i] <= from ? 0 : (t[i] - from) / (to - from))) / 60;
  }
  double integral = 0;
  for (const double gap : gaps) integral += gap * gap / 20000;
  EXPECT_NEAR(statisticNamed("ramp", sample), integral, 1e-5 * integral);
}

TEST(Bootstrap, DrawsRowsInProportionToTheirWeights) {
  // The two scales take the two ways of drawing: one by one, and by binomial splits.
  for (const double scale : {10.0, 1e9}) {
    Dataset data{.outcomes = {{0, 1, 2}, {scale, 3 * scale, 6 * scale}}};
    constexpr int kRuns = 2000;
    double mean = 0;
    double variance = 0;
    for (int run = 0; run < kRuns; ++run) {
      Random random(1, Purpose::Bootstrap, run);
      const std::vector<double> counts = bootstrapRows(data, random).outcomes.weight;
      ASSERT_EQ(counts[0] + counts[1] + counts[2], 10 * scale);
      const double z = (counts[1] - 3 * scale) / std::sqrt(10 * scale * 0.3 * 0.7);
      mean += z / kRuns;
      variance += z * z / kRuns;
    }
    EXPECT_NEAR(mean, 0, 4 / std::sqrt(kRuns));
    EXPECT_NEAR(variance, 1, 4 * std::sqrt(2.0 / kRuns));
  }
}

TEST(Bootstrap, SummaryLeavesFailedReplicatesOut) {
  std::vector<double> records;
  const std::vector<double>& cells = distanceCells();
  // Replicate i lies i above the diagonal, on a stretch of length 0.9. A quarter of that is shared.
  for (int i = 1; i <= 199; ++i) {
    for (const double s : cells) records.push_back(s + i);
    records.insert(records.end(), {1.0 * i, i < 100 ? 0.5 : kMissing});
  }
  records.insert(records.end(), cells.size() + 2, kMissing);
  std::vector<double> shared(cells.size() / 4);
  shared.resize(cells.size(), kMissing);
  const BootstrapSummary summary = summariseBootstrap(records, 2, shared);
  EXPECT_EQ(summary.bands.failed, 1);
  EXPECT_NEAR(summary.l2Se, std::sqrt(0.9 * 199 * 200 / 12), 1e-10);
  EXPECT_NEAR(summary.sharedL2Se, summary.l2Se / 2, 1e-10);
  EXPECT_NEAR(summary.bands.lower[0], 5, 1e-10);
  EXPECT_NEAR(summary.bands.upper[0], 195, 1e-10);
  EXPECT_TRUE(std::isnan(summary.bands.lower[1]));
}

TEST(Verdict, RanksAsTheMethodSays) {
  // Ranks of the observed set and the three replicates:
  //   first statistic 1 2 3 4, next three 2 1 3 4, dispersion 2 4 4 2; sums 9 9 16 18.
  const Statistics observed{9, 5, 5, 5, 0.5, 0};
  const std::vector<double> records{8, 6, 6, 6, 1.0, 0, 7, 4, 4, 4, 1.1, 0, 6, 3, 3, 3, 1.2, 0};
  const TestSummary summary = summariseTest(observed, records, 0);
  EXPECT_EQ(summary.pValue, 0.5);
  EXPECT_EQ(summary.resolution, 0.25);
  EXPECT_EQ(summary.pValues, (Statistics{0.25, 0.5, 0.5, 0.5, 0.5, 1}));
}

TEST(Verdict, PValuesOfARightModelAreUniformAndThoseOfAWrongOneSmall) {
  constexpr int kSets = 60;
  double mean = 0;
  for (unsigned seed = 0; seed < kSets; ++seed)
    mean += runTest(Model(toFit(simulatedProblem(kindOf("poisson"), 80, seed))), 19).pValue / kSets;
  EXPECT_NEAR(mean, 0.525, 3.5 / std::sqrt(12.0 * kSets));

  Problem wrong = toFit(simulatedProblem(kindOf("negbin"), 300, 1));
  wrong.family = &familyNamed("poisson");
  wrong.data.parts->pop_back();
  EXPECT_EQ(runTest(Model(std::move(wrong)), 49).pValue, 0.02);
}

TEST(Verdict, ASaturatedModelIsNeverRejected) {
  std::mt19937 engine(1);
  std::vector<double> y(90);
  std::vector<double> group(90);
  for (std::size_t i = 0; i < y.size(); ++i) {
    group[i] = static_cast<double>(i % 2);
    y[i] = engine() % (3 + i % 2) == 0 ? 1 : 0;
  }
  EXPECT_GT(runTest(Model(problemOf("binomial", y, {group})), 99).pValue, 0.3);
  EXPECT_EQ(runTest(Model(problemOf("binomial", y, {})), 99).pValue, 1);
}

TEST(Replicates, SurviveAnOrdinalCategoryThatDropsOut) {
  Problem problem = toFit(simulatedProblem(kindOf("ordinal"), 80, 1));
  (*problem.data.parts)[0].design.keepColumns({0});
  std::vector<double>& y = problem.data.outcomes.y;
  std::replace(y.begin(), y.end(), 1.0, 2.0);
  y[0] = 1;
  EXPECT_EQ(runTest(Model(std::move(problem)), 40).bands.failed, 0);
}

}  // namespace
}  // namespace qerdf::testing
