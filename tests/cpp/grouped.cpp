#include "grouped.hpp"

#include <cmath>
#include <numeric>

namespace qerdf::testing {

std::vector<Kind> mixedKinds() {
  std::vector<Kind> kinds = everyKind();
  std::erase_if(kinds, [](Kind kind) { return needsPositivePredictor(kind.link); });
  return kinds;
}

RandomTerm interceptsOf(std::size_t rows, std::size_t groups, std::size_t run) {
  RandomTerm term{"g" + std::to_string(groups), {{}, groups}, {std::vector<double>(rows, 1)}};
  for (std::size_t row = 0; row < rows; ++row)
    term.groups.codes.push_back(static_cast<std::int32_t>(row / run % groups));
  return term;
}

RandomTerm slopesOf(std::size_t rows, std::size_t groups) {
  std::mt19937 engine(groups);
  RandomTerm term = interceptsOf(rows, groups);
  term.columns.push_back(uniforms(rows, -1.5, 1.5, engine));
  return term;
}

Problem withEffects(Problem problem, std::vector<RandomTerm> terms, double sd, unsigned seed) {
  std::mt19937 engine(seed);
  const std::size_t size = problem.data.outcomes.size();
  std::vector<double> zb(size);
  for (const RandomTerm& term : terms) {
    for (const std::vector<double>& column : term.columns) {
      std::vector<double> effects = uniforms(term.groups.count, 0, 1, engine);
      for (double& effect : effects) effect = sd * normalQuantile({std::log(effect), std::log1p(-effect)});
      for (std::size_t row = 0; row < size; ++row) zb[row] += column[row] * effects[term.groups.codes[row]];
    }
  }
  Indices rows(size);
  std::iota(rows.begin(), rows.end(), 0);
  const Regression regression(*problem.family, problem.link, problem.data);
  const auto model = ConditionalRows(regression, parametersOf(problem, {}), {}).at(rows, zb);
  const std::vector<double> draws = uniforms(size, 0, 1, engine);
  for (std::size_t row = 0; row < size; ++row)
    problem.data.outcomes.y[row] = model->quantile(row, draws[row]);
  problem.data.random = std::move(terms);
  return problem;
}

VectorXd parametersOf(const Problem& problem, const std::vector<double>& theta) {
  std::vector<double> values = problem.coefficients;
  extend(values, theta);
  return Eigen::Map<VectorXd>(values.data(), std::ssize(values));
}

}  // namespace qerdf::testing
