#include <gtest/gtest.h>

#include <boost/math/special_functions/gamma.hpp>
#include <cmath>

#include "checks/directed/actual_expected.hpp"
#include "checks/directed/row_scores.hpp"
#include "checks/directed/shift.hpp"
#include "simulated.hpp"

namespace qerdf::testing {
namespace {

Design columnsAlone(std::size_t rows, const Columns& columns) {
  Design design(rows);
  for (const auto& values : columns) design.append(Block{.values = values});
  return design;
}

TEST(ChiSquareTail, AgreesWithBoost) {
  for (const int df : {1, 2, 3, 4, 7, 30, 199, 400}) {
    for (const double statistic : {1e-6, 0.5, 3.84, 25.0, 210.0, 900.0}) {
      const double tail = boost::math::gamma_q(df / 2.0, statistic / 2);
      EXPECT_NEAR(chiSquareTail(statistic, df), tail, 1e-11 * tail) << df << " " << statistic;
    }
    EXPECT_EQ(chiSquareTail(kInfinity, df), 0);
  }
}

// The whole larger model's gradient and information at the smaller one's fit, in the user's own columns.
TEST(ScoreTest, EqualsTheQuadraticFormOfTheLargerModelInEveryPartOfEveryFamily) {
  constexpr std::size_t kRows = 900;
  int compared = 0;
  for (const Kind kind : everyKind()) {
    const Model model(toFit(simulatedProblem(kind, kRows, 3)));
    if (model.summary().status != Status::Converged) continue;
    const RowScores scores(model);
    std::mt19937 engine(5);
    const Columns added{uniforms(kRows, -1, 1, engine), uniforms(kRows, 0, 3, engine)};
    for (std::size_t part = 0; part < kind.family->info().parts.size(); ++part) {
      Problem larger = simulatedProblem(kind, kRows, 3);
      const Regression smaller(*kind.family, kind.link, larger.data);
      std::vector<double> parameters;
      for (const Coefficient& own : model.summary().coefficients) parameters.push_back(own.estimate);
      const Index count = 2 * smaller.copies(part);
      parameters.insert(parameters.begin() + smaller.first(part + 1), count, 0.0);
      (*larger.data.parts)[part].design.append(columnsAlone(kRows, added));
      const Regression regression(*kind.family, kind.link, larger.data);
      const Evaluation at =
          Objective(regression).evaluate(VectorXd::Map(parameters.data(), regression.size()), {});
      const SymmetricSolver solver(at.information);
      const Significance test = scores.scoreTest({{part, columnsAlone(kRows, added)}});
      EXPECT_EQ(test.df, count) << kind.name();
      EXPECT_EQ(std::isnan(test.statistic), !solver.isDefinite()) << kind.name() << part;
      if (!solver.isDefinite()) continue;
      const double statistic = at.gradient.dot(solver.solve(at.gradient));
      EXPECT_NEAR(test.statistic, statistic, 1e-5 * (1 + statistic)) << kind.name() << part;
      ++compared;
    }
  }
  EXPECT_GT(compared, 25);
}

TEST(ScoreTest, OfATwoByTwoTableIsPearsonsChiSquare) {
  const Model model(problemOf("poisson", {10, 20, 30, 15}, {{0, 0, 1, 1}, {0, 1, 0, 1}}));
  const Significance test = RowScores(model).scoreTest({{0, columnsAlone(4, {{0, 0, 0, 1}})}});
  EXPECT_NEAR(test.statistic, 75 * std::pow(10 * 15 - 20 * 30, 2) / (30.0 * 45 * 40 * 35), 1e-7);
}

TEST(ScoreTest, CountsOnlyWhatIsNewInTheColumnsWhateverTheirUnits) {
  std::mt19937 engine(1);
  const std::vector<double> x = uniforms(300, 0, 1, engine);
  const std::vector<double> z = uniforms(300, 0, 1, engine);
  std::vector<double> y;
  std::vector<double> line;
  std::vector<double> years;
  for (std::size_t i = 0; i < x.size(); ++i) {
    y.push_back(std::poisson_distribution<int>(std::exp(x[i] + 0.3 * z[i]))(engine));
    line.push_back(3 - 1e6 * x[i]);
    years.push_back(2000 + 10 * z[i] + x[i]);
  }
  const Model model(problemOf("poisson", y, {x}));
  const RowScores scores(model);
  EXPECT_EQ(scores.scoreTest({{0, columnsAlone(300, {line})}}).df, 0);
  const Significance plain = scores.scoreTest({{0, columnsAlone(300, {z})}});
  const Significance padded = scores.scoreTest({{0, columnsAlone(300, {line, years, years})}});
  EXPECT_EQ(padded.df, 1);
  EXPECT_NEAR(padded.statistic, plain.statistic, 1e-4 * plain.statistic);
}

TEST(Dependence, EqualsTheSumsOverAllPairsOfRepeatedRows) {
  std::mt19937 engine(2);
  std::vector<double> y;
  std::vector<double> repeats;
  std::vector<std::int32_t> groups;
  Indices repeated;
  for (std::uint32_t row = 0; row < 60; ++row) {
    y.push_back(std::poisson_distribution<int>(3)(engine));
    repeats.push_back(1 + row % 4);
    groups.push_back(row == 7 ? -1 : static_cast<std::int32_t>(row % 3));
    repeated.insert(repeated.end(), 1 + row % 4, row);
  }
  Problem problem = problemOf("poisson", y, {uniforms(60, 0, 1, engine)});
  problem.data.outcomes.weight = repeats;
  const Model model(std::move(problem));
  const std::vector<double> means =
      model.bySource([](Sample sample, std::size_t row) { return sample.model.moments(row).mean; });
  double sum = 0;
  double variance = 0;
  for (std::size_t a = 0; a < repeated.size(); ++a) {
    for (std::size_t b = 0; b < a; ++b) {
      const auto [i, j] = std::array{repeated[a], repeated[b]};
      if (groups[i] < 0 || groups[i] != groups[j]) continue;
      sum += (y[i] - means[i]) * (y[j] - means[j]);
      variance += means[i] * means[j];
    }
  }
  const double tail = normalCdf(-sum / std::sqrt(variance));
  EXPECT_NEAR(RowScores(model).clusterTest(groups).pValue, tail, 1e-9 * tail);
}

TEST(Dependence, HasNothingToTestWithoutPairs) {
  const Model model(problemOf("poisson", {1, 0, 2}, {}));
  EXPECT_EQ(RowScores(model).clusterTest({0, 1, 2}).df, 0);
}

TEST(ActualExpected, GivesWilsonsIntervalForAShare) {
  std::vector<double> y(40);
  std::fill_n(y.begin(), 3, 1);
  std::fill_n(y.begin() + 20, 11, 1);
  Bins bins{std::vector<std::int32_t>(40), 2};
  std::fill_n(bins.ofRow.begin() + 20, 20, 1);
  Problem problem = problemOf("binomial", y, {});
  problem.data.outcomes.trials.assign(40, 1);
  const BinFigures first = actualExpected(Model(std::move(problem)), nullptr, bins, {})[0];
  EXPECT_EQ(first.rows, 20);
  EXPECT_NEAR(first.observed, 0.15, 1e-12);
  EXPECT_NEAR(first.expected, 0.35, 1e-9);
  // R: prop.test(3, 20, correct = FALSE).
  EXPECT_NEAR(first.lower, 0.05236875, 1e-7);
  EXPECT_NEAR(first.upper, 0.36041886, 1e-7);
}

TEST(ActualExpected, ARemedyWithAMeanPerBinExpectsWhatWasObserved) {
  const std::vector<double> y{1, 3, 2, 8, 4, 6};
  const Model model(problemOf("poisson", y, {}));
  const Model remedy(problemOf("poisson", y, {{0, 0, 0, 1, 1, 1}}));
  const Measure perUnit{.exposure = {1, 1, 1, 2, 2, 2}};
  const std::vector<BinFigures> bins = actualExpected(model, &remedy, {{0, 0, 0, 1, 1, 1}, 2}, perUnit);
  EXPECT_NEAR(bins[1].observed, 3, 1e-12);
  EXPECT_NEAR(bins[1].expected, 2, 1e-9);
  EXPECT_NEAR(bins[1].remedy, 3, 1e-9);
  EXPECT_NEAR(predictionShift(model, remedy, Prediction::Mean).typical, 0.5, 1e-9);
}

TEST(CurveWithin, IsTheCurveOfThoseRowsAlone) {
  Problem some = simulatedProblem(kindOf("negbin"), 300, 4);
  Indices rows;
  Bins bins{{}, 3};
  for (std::uint32_t row = 0; row < 300; ++row) {
    bins.ofRow.push_back(static_cast<std::int32_t>(row % 3));
    if (row % 3 == 1) rows.push_back(row);
  }
  some.data =
      some.data.resampled(rows, gather(some.data.outcomes.y, rows), gather(some.data.outcomes.weight, rows));
  const std::vector<double> s{0.2, 0.5, 0.9};
  const Curve alone = computeCurve(Model(std::move(some)).sample(), s, Kernel::Epanechnikov, 0.1);
  const Curve within =
      curveWithin(Model(simulatedProblem(kindOf("negbin"), 300, 4)), bins, 1, s, Kernel::Epanechnikov, 0.1);
  for (std::size_t i = 0; i < s.size(); ++i) {
    EXPECT_NEAR(within.u[i], alone.u[i], 1e-10);
    EXPECT_NEAR(within.effectiveN[i], alone.effectiveN[i], 1e-8);
  }
}

}  // namespace
}  // namespace qerdf::testing
