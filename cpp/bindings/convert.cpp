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

double readNumber(const val& number) { return number.isUndefined() ? 0 : number.as<double>(); }

template <typename Visit>
void forEach(const val& array, Visit visit) {
  const auto length = array["length"].as<std::size_t>();
  for (std::size_t i = 0; i < length; ++i) visit(array[i]);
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
  Positions read{{},
                 {readCodes(positions["series"]), positions["seriesCount"].as<std::size_t>()},
                 positions["fitted"].as<std::size_t>(),
                 positions["hasWholeSteps"].isTrue()};
  forEach(positions["axes"], [&](const val& axis) { read.axes.push_back(readNumbers(axis)); });
  return read;
}

void readRandom(const val& terms, Problem& problem) {
  forEach(terms, [&](const val& term) {
    RandomTerm read{term["name"].as<std::string>(),
                    {readArray<std::int32_t>(term["codes"]), term["groups"].as<std::size_t>()}};
    forEach(term["columns"], [&](const val& column) { read.columns.push_back(readNumbers(column)); });
    if (!term["positions"].isUndefined())
      read.locations = std::make_shared<Locations>(readPositions(term["positions"]));
    problem.data.random.push_back(std::move(read));
    problem.covariances.push_back(readNumbers(term["covariance"]));
  });
}

}  // namespace

std::vector<double> readNumbers(const val& array) { return readArray<double>(array); }

std::vector<std::int32_t> readCodes(const val& array) { return readArray<std::int32_t>(array); }

Design readDesign(const val& blocks, std::size_t rows) {
  Design design(rows);
  forEach(blocks, [&](const val& block) {
    design.append(Block{block["width"].as<int>(), readCodes(block["codes"]), readNumbers(block["values"])});
  });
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
    forEach(problem["probabilities"],
            [&](const val& column) { result.data.supplied.push_back(readNumbers(column)); });
  } else {
    for (const Part& part : result.family->info().parts) {
      result.data.supplied.push_back(readNumbers(problem["predictions"][text(part.name)]));
    }
  }
  return result;
}

ReplicateSettings readSettings(const val& settings) {
  return {.seed = static_cast<std::uint32_t>(settings["seed"].as<double>()),
          .kernel = readKernel(settings["kernel"]),
          .bandwidth = settings["bandwidth"].as<double>(),
          .s = readNumbers(settings["s"]),
          .range = {readNumber(settings["from"]), readNumber(settings["to"])},
          .clusters = readArray<std::int32_t>(settings["clusters"])};
}

val numbers(std::span<const double> values) {
  return val(emscripten::typed_memory_view(values.size(), values.data())).call<val>("slice");
}

val text(std::string_view value) { return val(std::string(value)); }

val object(std::initializer_list<std::pair<const char*, val>> fields) {
  val result = val::object();
  for (const auto& [name, value] : fields) result.set(name, value);
  return result;
}

}  // namespace qerdf::bindings
