#include "simulated.hpp"

#include <algorithm>
#include <cmath>

namespace qerdf::testing {
namespace {

constexpr std::size_t kCategories = 4;

void addPart(Problem& problem, const Part& part, double level, std::mt19937& engine) {
  const std::size_t rows = problem.data.outcomes.size();
  Design design = designOf(rows, {uniforms(rows, -1, 1, engine)});
  std::vector<double> truth{0.6, -0.5};
  if (part.name == "threshold") {
    truth = {-1, 0.2, 1, 0.2, 0, -0.2};
  } else if (part.name == "zero" || part.name == "one") {
    truth = {-1, 0.7};
  } else if (part.name == "mean") {
    Block factor{.width = 2, .codes = std::vector<std::int32_t>(rows)};
    for (std::int32_t& code : factor.codes) code = static_cast<std::int32_t>(engine() % 3) - 1;
    design.append(std::move(factor));
    const bool count = problem.family->info().outcome == OutcomeKind::Count;
    truth = {level + (needsPositivePredictor(problem.link) ? 2.5 : (count ? 1 : -0.3)), 0.9, 0.4, -0.3};
    if (problem.data.outcomes.categories > 0) {
      design = design.splitOff(1);
      truth.erase(truth.begin());
    }
  }
  problem.data.parts->push_back({std::move(design), {}});
  problem.coefficients.insert(problem.coefficients.end(), truth.begin(), truth.end());
}

Problem blankProblem(Kind kind, std::size_t rows) {
  Problem problem{.family = kind.family, .link = kind.link};
  Outcomes& outcomes = problem.data.outcomes;
  outcomes = {std::vector<double>(rows), std::vector<double>(rows, 1)};
  if (kind.family->info().outcome == OutcomeKind::Binomial) outcomes.trials.assign(rows, 1);
  return problem;
}

}  // namespace

std::string Kind::name() const {
  std::string text = std::string(family->info().name) + "_" + std::string(nameOf(link));
  std::replace(text.begin(), text.end(), '-', '_');
  return text;
}

std::vector<Kind> everyKind() {
  std::vector<Kind> kinds;
  for (const auto& family : allFamilies()) {
    for (const Link link : family->info().links) kinds.push_back({family.get(), link});
  }
  return kinds;
}

Kind kindOf(std::string_view family) { return {&familyNamed(family), familyNamed(family).info().links[0]}; }

std::vector<double> uniforms(std::size_t count, double from, double to, std::mt19937& engine) {
  std::vector<double> values(count);
  for (double& value : values) value = from + (to - from) * (static_cast<double>(engine()) + 0.5) * 0x1p-32;
  return values;
}

Design designOf(std::size_t rows, const Columns& columns) {
  Design design(rows);
  design.append(Block{});
  for (const auto& column : columns) design.append(Block{.values = column});
  return design;
}

Problem simulatedProblem(Kind kind, std::size_t rows, unsigned seed, double level) {
  std::mt19937 engine(seed);
  Problem problem = blankProblem(kind, rows);
  problem.source = Source::Given;
  Outcomes& outcomes = problem.data.outcomes;
  if (kind.family->info().outcome == OutcomeKind::Ordinal) outcomes.categories = kCategories;
  for (double& trials : outcomes.trials) trials = static_cast<double>(1 + engine() % 6);
  for (const Part& part : kind.family->info().parts) addPart(problem, part, level, engine);

  const VectorXd truth = Eigen::Map<VectorXd>(problem.coefficients.data(), std::ssize(problem.coefficients));
  const auto model = Regression(*kind.family, kind.link, problem.data).distributions(truth, {});
  const std::vector<double> draws = uniforms(rows, 0, 1, engine);
  for (std::size_t row = 0; row < rows; ++row) outcomes.y[row] = model->quantile(row, draws[row]);
  return problem;
}

Problem toFit(Problem problem) {
  problem.source = Source::Fitted;
  problem.coefficients.clear();
  return problem;
}

Problem problemOf(std::string_view family, std::vector<double> y, const Columns& columns) {
  const std::size_t rows = y.size();
  Problem problem = blankProblem(kindOf(family), rows);
  problem.data.outcomes.y = std::move(y);
  for (const Part& part : problem.family->info().parts) {
    problem.data.parts->push_back({designOf(rows, part.name == "mean" ? columns : Columns{}), {}});
  }
  return problem;
}

std::vector<GridPoint> wholeGrid(const RowDistributions& model, std::size_t row) {
  const auto [lowest, highest] = model.support(row);
  std::vector<GridPoint> grid;
  double total = 0;
  for (auto k = static_cast<int>(lowest); k < highest && k < 200000 && total < 1 - 1e-13; ++k) {
    total += std::exp(model.logProbability(row, k));
    grid.push_back({static_cast<double>(k), total});
  }
  return grid;
}

GridPoint nearestPoint(std::span<const GridPoint> grid, double s) {
  const auto above =
      std::partition_point(grid.begin(), grid.end(), [&](GridPoint point) { return point.value < s; });
  if (above == grid.begin()) return grid.front();
  if (above == grid.end()) return grid.back();
  return above->value + above[-1].value <= 2 * s ? *above : above[-1];
}

}  // namespace qerdf::testing
