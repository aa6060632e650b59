// Times, natively, what stages.mjs times in WebAssembly: native_bench FAMILY PROBLEM prints milliseconds.

#include <algorithm>
#include <chrono>
#include <fstream>
#include <iostream>

#include "checks/count_table.hpp"
#include "checks/totals.hpp"
#include "families/registry.hpp"
#include "fit/model.hpp"
#include "qerdf/bandwidth.hpp"
#include "qerdf/distance.hpp"
#include "qerdf/stretch.hpp"

namespace qerdf {
namespace {

std::vector<double> readArray(std::istream& file) {
  double length = 0;
  file.read(reinterpret_cast<char*>(&length), sizeof length);
  std::vector<double> values(static_cast<std::size_t>(length));
  file.read(reinterpret_cast<char*>(values.data()),
            static_cast<std::streamsize>(values.size() * sizeof length));
  return values;
}

Problem readProblem(const Family& family, const char* path) {
  std::ifstream file(path, std::ios::binary);
  Problem problem{.family = &family, .link = family.info().links[0]};
  Outcomes& outcomes = problem.data.outcomes;
  outcomes.y = readArray(file);
  outcomes.categories = static_cast<std::size_t>(readArray(file).at(0));
  outcomes.weight.assign(outcomes.size(), 1);
  if (family.info().outcome == OutcomeKind::Binomial) outcomes.trials = outcomes.weight;
  for (std::size_t p = 0; p < family.info().parts.size(); ++p) {
    PartData part{Design(outcomes.size()), readArray(file)};
    for (const double width : readArray(file)) {
      const std::vector<double> codes = readArray(file);
      part.design.append(Block{static_cast<Index>(width), {codes.begin(), codes.end()}, readArray(file)});
    }
    problem.data.parts->push_back(std::move(part));
  }
  return problem;
}

double timeAnalysis(Problem problem) {
  constexpr Kernel kKernel = Kernel::Epanechnikov;
  const auto began = std::chrono::steady_clock::now();
  const Model model(std::move(problem));
  const Sample sample = model.sample();
  const double h = crossValidate(compositePoints(sample), kKernel).value_or(1);
  monotoneCurve(curveAndCells(sample, defaultPoints(sample, reachOf(kKernel, h)), kKernel, h).curve);
  computeLikelihood(sample, -kInfinity);
  countTable(sample);
  computeTotals(sample);
  return std::chrono::duration<double, std::milli>(std::chrono::steady_clock::now() - began).count();
}

}  // namespace
}  // namespace qerdf

int main(int count, char** arguments) try {
  if (count != 3) return 2;
  std::vector<double> times(61);
  for (double& time : times)
    time = qerdf::timeAnalysis(qerdf::readProblem(qerdf::familyNamed(arguments[1]), arguments[2]));
  std::sort(times.begin(), times.end());
  std::cout << times[times.size() / 2];
  return 0;
} catch (const std::exception& error) {
  std::cerr << error.what();
  return 1;
}
