#include "bindings/convert.hpp"

#include <string>

#include "bindings/staging.hpp"
#include "data/locations.hpp"
#include "families/registry.hpp"

namespace qerdf::bindings {
namespace {

template <typename T>
std::vector<T> readArray(const val& array) {
  return array.isUndefined() ? std::vector<T>() : copyOrUnstage<T>(array);
}

Columns readColumns(const val& array) {
  Columns columns;
  for (const val& column : itemsOf(array)) columns.push_back(readNumbers(column));
  return columns;
}

void readParts(const val& parts, Problem& problem) {
  const std::size_t rows = problem.data.outcomes.size();
  std::vector<std::vector<double>> coefficients;
  for (const Part& name : problem.family->info().parts) {
    const val part = parts[text(name.name)];
    problem.vanished[problem.data.parts->size()] = part["vanished"].isTrue();
    problem.data.parts->push_back({readDesign(part["blocks"], rows), readNumbers(part["offset"])});
    coefficients.push_back(readNumbers(part["coefficients"]));
  }
  const auto isEmpty = [](const std::vector<double>& values) { return values.empty(); };
  if (std::all_of(coefficients.begin(), coefficients.end(), isEmpty)) return;
  const Regression regression(*problem.family, problem.link, problem.data);
  for (std::size_t part = 0; part < coefficients.size(); ++part) {
    coefficients[part].resize(regression.count(part), kMissing);
    problem.coefficients.insert(problem.coefficients.end(), coefficients[part].begin(),
                                coefficients[part].end());
  }
}

Positions readPositions(const val& positions) {
  return {readColumns(positions["axes"]),
          {readCodes(positions["series"]), positions["seriesCount"].as<std::size_t>()},
          positions["fitted"].as<std::size_t>(),
          positions["hasWholeSteps"].isTrue()};
}

void readRandom(const val& terms, Problem& problem) {
  for (const val& term : itemsOf(terms)) {
    RandomTerm read{term["name"].as<std::string>(),
                    {readCodes(term["codes"]), term["groups"].as<std::size_t>()},
                    readColumns(term["columns"])};
    if (!term["positions"].isUndefined())
      read.locations = std::make_shared<Locations>(readPositions(term["positions"]));
    problem.data.random.push_back(std::move(read));
    problem.covariances.push_back(readNumbers(term["covariance"]));
  }
}

}  // namespace

double readNumber(const val& number) { return number.isUndefined() ? 0 : number.as<double>(); }

std::vector<double> readNumbers(const val& array) { return readArray<double>(array); }

std::vector<std::int32_t> readCodes(const val& array) { return readArray<std::int32_t>(array); }

std::vector<val> itemsOf(const val& array) { return emscripten::vecFromJSArray<val>(array); }

Groups readGroups(const val& groups) {
  return {readCodes(groups["codes"]), groups["count"].as<std::size_t>()};
}

Block readBlock(const val& block) {
  return {block["width"].as<int>(), readCodes(block["codes"]), readNumbers(block["values"])};
}

Design readDesign(const val& blocks, std::size_t rows) {
  Design design(rows);
  for (const val& block : itemsOf(blocks)) design.append(readBlock(block));
  return design;
}

Kernel readKernel(const val& name) {
  return name.as<std::string>() == "quartic" ? Kernel::Quartic : Kernel::Epanechnikov;
}

Problem readProblem(const val& problem) {
  Problem result{.family = &familyNamed(problem["family"].as<std::string>())};
  result.link = linkNamed(*result.family, problem["link"].as<std::string>());
  result.likelihoodFloor = readNumber(problem["likelihoodFloor"]);
  Outcomes& outcomes = result.data.outcomes;
  outcomes = {readNumbers(problem["y"]), readNumbers(problem["frequency"]), readNumbers(problem["trials"]),
              static_cast<std::size_t>(readNumber(problem["categories"]))};
  outcomes.weight.resize(outcomes.size(), 1);
  if (result.family->info().outcome == OutcomeKind::Binomial) outcomes.trials.resize(outcomes.size(), 1);

  const auto source = problem["source"].as<std::string>();
  result.source =
      source == "fitted" ? Source::Fitted : (source == "given" ? Source::Given : Source::Supplied);
  if (result.source != Source::Supplied) {
    readParts(problem["parts"], result);
    if (!problem["random"].isUndefined()) readRandom(problem["random"], result);
    if (!problem["fittedRows"].isUndefined()) result.fittedRows = readProblem(problem["fittedRows"]).data;
  } else if (outcomes.categories > 0) {
    result.data.supplied = readColumns(problem["probabilities"]);
  } else {
    for (const Part& part : result.family->info().parts) {
      result.data.supplied.push_back(readNumbers(problem["predictions"][text(part.name)]));
    }
  }
  return result;
}

val numbers(std::span<const double> values) {
  return val(emscripten::typed_memory_view(values.size(), values.data())).call<val>("slice");
}

val vectorNumbers(const VectorXd& values) {
  return numbers(std::span(values.data(), static_cast<std::size_t>(values.size())));
}

val text(std::string_view value) { return val(std::string(value)); }

val object(std::initializer_list<std::pair<const char*, val>> fields) {
  val result = val::object();
  for (const auto& [name, value] : fields) result.set(name, value);
  return result;
}

}  // namespace qerdf::bindings
