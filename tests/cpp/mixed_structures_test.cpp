// Effects in time and space, against dense algebra, finite differences and sums over grids.

#include <gtest/gtest.h>

#include <Eigen/Cholesky>
#include <cmath>
#include <numeric>

#include "checks/resample_groups.hpp"
#include "fit/mixed/laplace.hpp"
#include "fit/mixed/leave_one_out/leave_one_out.hpp"
#include "grouped.hpp"

namespace qerdf::testing {
namespace {

/// An effect for each position, which rows take in turn. Series are runs of equal length.
RandomTerm locatedAt(std::size_t rows, Columns axes, std::size_t series, bool hasWholeSteps = false) {
  const std::size_t count = axes[0].size();
  RandomTerm term = interceptsOf(rows, count);
  term.locations = std::make_shared<Locations>(
      Positions{std::move(axes), interceptsOf(count, series, count / series).groups, count, hasWholeSteps});
  return term;
}

/// Whole steps with gaps, not in order.
RandomTerm seriesOf(std::size_t rows, std::size_t count, std::size_t series) {
  std::vector<double> times;
  for (std::size_t k = 0; k < count; ++k)
    times.push_back(std::floor(1.3 * static_cast<double>(k * 7 % count)));
  return locatedAt(rows, {times}, series, true);
}

RandomTerm placesOf(std::size_t rows, std::size_t count, std::size_t series = 1) {
  std::mt19937 engine(count);
  Columns axes;
  for (int axis = 0; axis < 2; ++axis) axes.push_back(uniforms(count, 5e6, 5e6 + 1000, engine));
  return locatedAt(rows, std::move(axes), series);
}

/// By the definition, from rho where steps are whole, and else from the range.
MatrixXd correlationsOf(const RandomTerm& term, double reported) {
  const Positions& positions = term.locations->positions();
  const auto size = static_cast<Index>(term.groups.count);
  MatrixXd result = MatrixXd::Zero(size, size);
  for (Index i = 0; i < size; ++i) {
    for (Index j = 0; j < size; ++j) {
      double distance = 0;
      for (const std::vector<double>& axis : positions.axes)
        distance = std::hypot(distance, axis[i] - axis[j]);
      if (positions.series.codes[i] != positions.series.codes[j]) continue;
      result(i, j) =
          positions.hasWholeSteps ? std::pow(reported, std::round(distance)) : std::exp(-distance / reported);
    }
  }
  return result;
}

double thetaOf(const RandomTerm& term, double reported) {
  return Correlation(*term.locations).thetaOf(reported);
}

/// Of the effects as they are drawn.
MatrixXd drawnCovariance(const RandomTerm& term, double reported) {
  Prior prior;
  const double theta = thetaOf(term, reported);
  prior.add(term, 0, 0, 0);
  prior.setTheta(&theta);
  const auto size = static_cast<Index>(term.groups.count);
  MatrixXd root(size, size);
  for (Index j = 0; j < size; ++j) {
    std::vector<double> unit(size);
    unit[j] = 1;
    root.col(j) = Eigen::Map<const VectorXd>(prior.coloured(unit).data(), size);
  }
  return root.lazyProduct(root.transpose());
}

TEST(Structures, DrawnEffectsHaveTheStatedCorrelations) {
  const std::vector<std::pair<RandomTerm, double>> cases{{seriesOf(30, 30, 3), -0.7},
                                                         {seriesOf(30, 30, 1), 0},
                                                         {locatedAt(4, {{0.3, 9, 2.5, 2.6}}, 1), 2},
                                                         {placesOf(40, 40, 2), 300}};
  for (const auto& [term, reported] : cases)
    EXPECT_LT((drawnCovariance(term, reported) - correlationsOf(term, reported)).cwiseAbs().maxCoeff(), 1e-8);
}

TEST(Structures, DistancesOnASphereRunAlongIt) {
  const MatrixXd found = drawnCovariance(locatedAt(3, {{2, 0, -2}, {0, 2, 0}, {0, 0, 0}}, 1), 4);
  EXPECT_NEAR(found(0, 1), std::exp(-M_PI / 4), 1e-8);
  EXPECT_NEAR(found(0, 2), std::exp(-M_PI / 2), 1e-8);
}

TEST(Structures, GradientMatchesFiniteDifferences) {
  constexpr std::size_t kRows = 120;
  for (const char* family : {"poisson", "zinb", "ordinal"}) {
    const Problem problem =
        withEffects(simulatedProblem(kindOf(family), kRows, 1),
                    {seriesOf(kRows, 60, 3), slopesOf(kRows, 7), placesOf(kRows, 45)}, 0.4, 2);
    const Regression regression(*problem.family, problem.link, problem.data);
    const Objective objective(regression);
    Modes modes(objective, problem.data.random);
    const VectorXd at = parametersOf(problem, {0.5, 0.4, 0.2, -0.3, 0.6, -0.4, -1});
    const VectorXd gradient = laplaceAt(modes, at, {}).gradient;
    for (Index j = 0; j < at.size(); ++j) {
      // A central difference errs by step^2 / 6 times a third derivative of some hundreds.
      const VectorXd step = 1e-4 * VectorXd::Unit(at.size(), j);
      const double rise = laplaceAt(modes, at + step, {}).value - laplaceAt(modes, at - step, {}).value;
      EXPECT_NEAR(gradient[j], rise / 2e-4, 2e-5) << family << j;
    }
  }
}

/// Our Laplace approximation less the one with the whole correlation matrix, for Poisson rows with an effect
/// each.
double errorOfLaplace(RandomTerm term, double sd, double reported) {
  const auto size = static_cast<Index>(term.groups.count);
  const MatrixXd root = sd * MatrixXd(correlationsOf(term, reported).llt().matrixL());
  const double theta = thetaOf(term, reported);
  const Problem problem =
      withEffects(simulatedProblem(kindOf("poisson"), size, 3), {std::move(term)}, 0.3, 4);
  const Regression regression(*problem.family, problem.link, problem.data);
  const Objective objective(regression);
  Modes modes(objective, problem.data.random);
  const VectorXd at = parametersOf(problem, {sd, theta});
  const double value = laplaceAt(modes, at, {}).value;

  const std::vector<double> fixed = regression.predictor(at, 0);
  const Eigen::Map<const VectorXd> y(problem.data.outcomes.y.data(), size);
  VectorXd u = VectorXd::Zero(size);
  VectorXd eta;
  Eigen::LLT<MatrixXd> precision;
  for (int step = 0; step < 10; ++step) {
    eta = Eigen::Map<const VectorXd>(fixed.data(), size) + root * u;
    const VectorXd mean = eta.array().exp();
    precision.compute(MatrixXd::Identity(size, size) + root.transpose() * mean.asDiagonal() * root);
    u += precision.solve(root.transpose() * (y - mean) - u);
  }
  double expected = -0.5 * u.squaredNorm() - precision.matrixLLT().diagonal().array().log().sum();
  for (Index i = 0; i < size; ++i) expected += y[i] * eta[i] - std::exp(eta[i]) - logFactorial(y[i]);
  return std::abs(value - expected);
}

TEST(Structures, LaplaceMatchesDenseAlgebra) {
  EXPECT_LT(errorOfLaplace(seriesOf(60, 60, 2), 0.5, -0.6), 1e-7);
  EXPECT_LT(errorOfLaplace(placesOf(20, 20), 0.5, 200), 1e-7);
  // With more places than neighbours it is Vecchia's approximation, within the bound that docs/mixed.md
  // states.
  EXPECT_LT(errorOfLaplace(placesOf(150, 150), 0.5, 200), 0.1);
}

/// The worst error in F(0) to F(3) of a series with a row at each step, against forward and backward sums.
double errorGivenOthers(const char* family, double intercept, double sd, double rho) {
  constexpr std::size_t kSteps = 40;
  constexpr Index kGrid = 121;
  std::vector<double> times(kSteps);
  std::iota(times.begin(), times.end(), 0);
  Problem problem = simulatedProblem(kindOf(family), kSteps, 5);
  problem.coefficients[0] = intercept;
  problem = withEffects(std::move(problem), {locatedAt(kSteps, {times}, 1, true)}, 0.5, 6);
  const Regression regression(*problem.family, problem.link, problem.data);
  const Objective objective(regression);
  Modes modes(objective, problem.data.random);
  EXPECT_TRUE(modes.find(parametersOf(problem, {sd, thetaOf(problem.data.random[0], rho)}), {}));
  const auto found = leaveOneOut(modes);

  const Eigen::ArrayXd grid = Eigen::ArrayXd::LinSpaced(kGrid, -6, 6);
  MatrixXd transition(kGrid, kGrid);
  for (Index from = 0; from < kGrid; ++from)
    transition.col(from) = (-0.5 * (grid - rho * grid[from]).square() / (1 - rho * rho)).exp();
  const Eigen::ArrayXd zb = sd * grid;
  const ConditionalRows rows(regression, modes.parameters, {});
  std::vector<std::unique_ptr<RowDistributions>> atGrid;
  for (std::uint32_t row = 0; row < kSteps; ++row)
    atGrid.push_back(rows.at(Indices(kGrid, row), {zb.begin(), zb.end()}));
  // The chain is the same backward, so both sides of a row are filters.
  const VectorXd stationary = (-0.5 * grid.square()).exp();
  const auto filtered = [&](int from, int to) {
    VectorXd density = stationary;
    for (int row = from; row != to; row += from < to ? 1 : -1) {
      for (Index node = 0; node < kGrid; ++node)
        density[node] *= std::exp(atGrid[row]->logProbability(node, problem.data.outcomes.y[row]));
      density = (transition * density).normalized();
    }
    return density;
  };
  double worst = 0;
  for (int row = 0; row < static_cast<int>(kSteps); row += 3) {
    const VectorXd weights =
        filtered(0, row).cwiseProduct(filtered(kSteps - 1, row)).cwiseQuotient(stationary);
    for (int k = 0; k < 4; ++k) {
      double exact = 0;
      for (Index node = 0; node < kGrid; ++node) exact += weights[node] * atGrid[row]->stepAt(node, k)[1];
      worst = std::max(worst, std::abs(found->stepAt(row, k)[1] - exact / weights.sum()));
    }
  }
  return worst;
}

TEST(Structures, ARowGivenTheOthersMatchesSumsOverAGrid) {
  // The accuracy that docs/mixed.md states for sparse counts with several effects. Only rows that share an
  // effect correct each other for skewness, so the neighbours' remains: up to 0.009 here.
  constexpr double kStated = 0.01;
  EXPECT_LT(errorGivenOthers("poisson", 1, 0.6, 0.7), kStated);
  EXPECT_LT(errorGivenOthers("poisson", -1, 1, 0.9), kStated);
  EXPECT_LT(errorGivenOthers("poisson", 0, 1, -0.8), kStated);
  EXPECT_LT(errorGivenOthers("binomial", 0, 1.5, 0.9), kStated / 2);
}

TEST(Structures, BootstrapDrawsWholeSeriesAndCopiesThemApart) {
  const auto modelOf = [](std::size_t series) {
    return Model(toFit(
        withEffects(simulatedProblem(kindOf("poisson"), 120, 9), {seriesOf(120, 60, series)}, 0.5, 10)));
  };
  EXPECT_TRUE(outermostCodes(modelOf(1)).empty());
  const Model model = modelOf(6);
  Random random(1, Purpose::Bootstrap, 0);
  const Dataset data = bootstrapGroups(model, outermostCodes(model), random);
  const RandomTerm& drawn = data.random[0];
  const RandomTerm& own = model.data().random[0];
  const Groups series = drawn.independentGroups();
  const Groups sources{gather(own.independentGroups().codes, data.origin), 6};
  EXPECT_EQ(series.count, 6);
  EXPECT_TRUE(series.isNestedIn(sources));
  EXPECT_FALSE(sources.isNestedIn(series));
  for (std::size_t row = 0; row < data.outcomes.size(); ++row) {
    EXPECT_EQ(drawn.locations->positions().axes[0][drawn.groups.codes[row]],
              own.locations->positions().axes[0][own.groups.codes[data.origin[row]]]);
  }
}

}  // namespace
}  // namespace qerdf::testing
