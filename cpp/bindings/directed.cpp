// The directed checks, and figures along a column. web/compute/engine/directed-types.ts is the other side.

#include "bindings/curve.hpp"
#include "bindings/expose.hpp"
#include "checks/directed/actual_expected.hpp"
#include "checks/directed/row_scores.hpp"
#include "checks/directed/shift.hpp"
#include "checks/directed/variance_component.hpp"

namespace qerdf::bindings {
namespace {

val describeTest(const Significance& test) {
  return object({{"df", val(test.df)},
                 {"statistic", val(test.statistic)},
                 {"pValue", val(test.pValue)},
                 {"dispersedPValue", val(test.dispersedPValue)}});
}

Bins readBins(const val& bins) { return {readCodes(bins["ofRow"]), bins["count"].as<std::size_t>()}; }

Measure readMeasure(const val& measure) {
  const auto kind = measure["kind"].as<std::string>();
  if (kind == "share") return {.kind = Measure::Kind::Share, .outcome = measure["outcome"].as<double>()};
  if (kind == "spread") return {.kind = Measure::Kind::Spread};
  return {.exposure = readNumbers(measure["exposure"])};
}

val rowScores(const Model& model) { return val(std::make_shared<RowScores>(model)); }

val scoreTest(const RowScores& scores, const val& added) {
  const Model& model = scores.model();
  const std::vector<Part>& parts = model.problem().family->info().parts;
  std::vector<AddedPart> designs;
  for (std::size_t part = 0; part < parts.size(); ++part) {
    const val blocks = added[text(parts[part].name)];
    if (!blocks.isUndefined()) designs.push_back({part, readDesign(blocks, model.distinctRowOf().size())});
  }
  return describeTest(scores.scoreTest(designs));
}

val cluster(const RowScores& scores, const val& groups) {
  return describeTest(scores.clusterTest(readCodes(groups)));
}

Units readUnits(const RowScores& scores, const val& units) {
  const std::vector<Part>& parts = scores.model().problem().family->info().parts;
  const std::string name = units["part"].isUndefined() ? "mean" : units["part"].as<std::string>();
  std::size_t part = 0;
  while (parts.at(part).name != name) ++part;
  return {readCodes(units["ofRow"]), units["count"].as<int>(), readNumbers(units["values"]), part};
}

val variance(const RowScores& scores, const val& units, const val& groupings, const val& nearness) {
  std::vector<std::vector<std::int32_t>> codes;
  for (const val& groups : itemsOf(groupings)) codes.push_back(readCodes(groups));
  const Nearness near = nearness.isUndefined()
                            ? Nearness{}
                            : Nearness{readCodes(nearness["neighbours"]), nearness["decay"].as<double>()};
  return describeTest(varianceTest(scores, readUnits(scores, units), near, codes));
}

val unitScores(const RowScores& scores, const val& units, const val& first, const val& second) {
  const UnitScores found(scores, readUnits(scores, units));
  return object({{"scores", vectorNumbers(found.scores())},
                 {"covariances", numbers(found.covariances(readCodes(first), readCodes(second)))}});
}

val ratioTest(const RowScores& scores, double statistic, int df) {
  return describeTest(chiSquareTest(statistic, df, scores.excess()));
}

val meanPredictor(const Model& model) {
  const Regression regression = model.regression();
  const std::size_t mean = regression.meanPart();
  const VectorXd coefficients =
      model.fitted().maximum().run.parameters.segment(regression.first(mean), regression.count(mean));
  return numbers(gather(regression.part(mean).design.product(coefficients), model.distinctRowOf()));
}

val fittedMeans(const Model& model) {
  return numbers(model.bySource([](Sample sample, std::size_t row) {
    return sample.model.moments(row).mean /
           (sample.outcomes.trials.empty() ? 1 : sample.outcomes.trials[row]);
  }));
}

val binFigures(const Model& model, const Model& remedy, const val& bins, const val& measure) {
  const Model* other = &remedy == &model ? nullptr : &remedy;
  return list(actualExpected(model, other, readBins(bins), readMeasure(measure)), [](const BinFigures& bin) {
    return object({{"rows", val(bin.rows)},
                   {"observed", val(bin.observed)},
                   {"lower", val(bin.lower)},
                   {"upper", val(bin.upper)},
                   {"expected", val(bin.expected)},
                   {"remedy", val(bin.remedy)}});
  });
}

val shift(const Model& model, const Model& remedy, const val& of) {
  const auto name = of.as<std::string>();
  const Prediction prediction =
      name == "mean" ? Prediction::Mean
                     : (name == "sd" ? Prediction::StandardDeviation : Prediction::ChanceOfOutcome);
  const auto [typical, tenth] = predictionShift(model, remedy, prediction);
  return object({{"typical", val(typical)}, {"tenth", val(tenth)}});
}

val curveOfBin(const Model& model, const val& bins, std::int32_t bin, const val& smoothing) {
  return describeCurve(curveWithin(model, readBins(bins), bin, readNumbers(smoothing["s"]),
                                   readKernel(smoothing["kernel"]), smoothing["bandwidth"].as<double>()));
}

}  // namespace

EMSCRIPTEN_BINDINGS(directed) {
  emscripten::class_<RowScores>("RowScores").smart_ptr<std::shared_ptr<RowScores>>("ScoresHandle");
  expose<rowScores>("rowScores");
  expose<scoreTest>("scoreTest");
  expose<cluster>("clusterTest");
  expose<variance>("varianceTest");
  expose<unitScores>("unitScores");
  expose<ratioTest>("ratioTest");
  expose<meanPredictor>("meanPredictor");
  expose<fittedMeans>("fittedMeans");
  expose<binFigures>("actualExpected");
  expose<shift>("predictionShift");
  expose<curveOfBin>("curveWithin");
}

}  // namespace qerdf::bindings
