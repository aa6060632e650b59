// What a fit shows: the covariance of its parameters, average predictions, and predictions for new rows.
// web/compute/engine/effects-types.ts is the other side.

#include "bindings/expose.hpp"
#include "effects/averages.hpp"
#include "effects/cluster_scores.hpp"
#include "effects/covariance_root.hpp"
#include "effects/predictions.hpp"
#include "families/registry.hpp"

namespace qerdf::bindings {
namespace {

val describeColumns(const MatrixXd& matrix) {
  val columns = val::array();
  for (Index j = 0; j < matrix.cols(); ++j) columns.call<void>("push", vectorNumbers(matrix.col(j)));
  return columns;
}

MatrixXd readMatrix(const val& array) {
  const std::vector<val> columns = itemsOf(array);
  MatrixXd matrix(columns.empty() ? 0 : columns[0]["length"].as<Index>(), columns.size());
  for (Index j = 0; j < matrix.cols(); ++j) {
    const std::vector<double> column = readNumbers(columns[j]);
    std::copy(column.begin(), column.end(), matrix.col(j).data());
  }
  return matrix;
}

val covarianceRoot(const Model& model) {
  return object({{"root", describeColumns(CovarianceRoot(model).user())},
                 {"aliases", list(model.fitted().coordinates().basis().aliases, vectorNumbers)}});
}

val sandwichRoot(const Model& model, const val& units) {
  return describeColumns(CovarianceRoot(model).sandwich(ClusterScores(model, readGroups(units)).meat()));
}

val influentialUnits(const Model& model, const val& units, double most, double least) {
  const std::vector<InfluentialUnit> found =
      ClusterScores(model, readGroups(units))
          .mostInfluential(CovarianceRoot(model).working(), static_cast<std::size_t>(most), least);
  return list(found, [](const InfluentialUnit& each) {
    return object({{"unit", val(each.unit)}, {"step", vectorNumbers(each.step)}});
  });
}

val maximumLikelihood(const val& problem) {
  const ReachedMaximum reached = reachMaximum(readProblem(problem));
  return object({{"logLik", val(reached.logLik)}, {"df", val(reached.df)}});
}

Parameters readParameters(const val& given) {
  Parameters parameters{.family = &familyNamed(given["family"].as<std::string>())};
  parameters.link = linkNamed(*parameters.family, given["link"].as<std::string>());
  for (const val& part : itemsOf(given["parts"])) {
    parameters.parts.push_back(
        {readNumbers(part["coefficients"]), part["copies"].as<std::size_t>(), part["vanished"].isTrue()});
  }
  for (const val& term : itemsOf(given["random"]))
    parameters.random.push_back({readNumbers(term["covariance"]), term["width"].as<std::size_t>()});
  return parameters;
}

val averages(const val& request) {
  const Parameters parameters = readParameters(request["parameters"]);
  ColumnPool pool(request["rows"].as<std::size_t>());
  for (const val& block : itemsOf(request["blocks"])) pool.append(readBlock(block));
  std::vector<double> weights = readNumbers(request["frequency"]);
  weights.resize(pool.rows(), 1);
  const std::vector<double> trials = readNumbers(request["trials"]);
  for (std::size_t row = 0; row < trials.size(); ++row) weights[row] *= trials[row];

  const auto describe = [](const Average& average) {
    return object({{"value", val(average.value)}, {"gradient", numbers(average.gradient)}});
  };
  std::vector<Setting> settings;
  for (const val& setting : itemsOf(request["settings"]))
    settings.push_back({readCodes(setting["sources"]), readNumbers(setting["factors"])});
  const val bySetting = list(averageExpectations(parameters, pool, weights, settings),
                             [&](const std::vector<Average>& copies) { return list(copies, describe); });
  return object({{"averages", bySetting}, {"sums", numbers(pool.sums(weights))}});
}

val predictions(const Model& model, const val& given) {
  const Predictions found = predictRows(
      model, {readMatrix(given["root"]), readMatrix(given["aliases"]), readMatrix(given["irregular"]),
              given["widestError"].as<double>(), given["z"].as<double>(), readNumbers(given["groupsSeen"])});
  const auto bySource = [&](const std::vector<double>& values) {
    return numbers(gather(values, model.distinctRowOf()));
  };
  return object({{"mean", bySource(found.mean)},
                 {"lower", bySource(found.lower)},
                 {"upper", bySource(found.upper)},
                 {"shares", list(found.shares, bySource)}});
}

}  // namespace

EMSCRIPTEN_BINDINGS(effects) {
  expose<covarianceRoot>("covarianceRoot");
  expose<sandwichRoot>("sandwichRoot");
  expose<influentialUnits>("influentialUnits");
  expose<maximumLikelihood>("maximumLikelihood");
  expose<averages>("averages");
  expose<predictions>("predictions");
}

}  // namespace qerdf::bindings
