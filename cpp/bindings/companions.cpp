// The views that go with the curve.

#include "bindings/expose.hpp"
#include "checks/count_table.hpp"
#include "checks/ordered_curve.hpp"
#include "checks/residuals.hpp"
#include "checks/totals.hpp"

namespace qerdf::bindings {
namespace {

val counts(const Model& model) {
  const CountTable table = countTable(model.sample());
  const Totals totals = computeTotals(model.sample());
  const auto describe = [](const CountCell& cell) {
    return object({{"from", val(cell.from)},
                   {"to", val(cell.to)},
                   {"observed", val(cell.observed)},
                   {"expected", val(cell.expected)}});
  };
  return object({{"cells", list(table.cells, describe)},
                 {"chiSquare", val(table.chiSquare)},
                 {"rows", val(totals.rows)},
                 {"observed", val(totals.observed)},
                 {"expected", val(totals.expected)},
                 {"variance", val(totals.variance)},
                 {"observedZeros", val(totals.observedZeros)},
                 {"expectedZeros", val(totals.expectedZeros)},
                 {"dispersionRatio", val(totals.dispersionRatio())},
                 {"pearsonSquares", val(pearsonSquares(model.sample()))}});
}

val pp(const Model& model, double seed) {
  const ProbabilityPlots plots = probabilityPlots(model.sample(), static_cast<std::uint32_t>(seed));
  return object({{"p", numbers(plots.p)},
                 {"coxSnell", numbers(plots.coxSnell)},
                 {"pearson", numbers(plots.pearson)},
                 {"deviance", numbers(plots.deviance)},
                 {"randomizedQuantile", numbers(plots.randomizedQuantile)}});
}

val residualRows(const Model& model) { return val(std::make_shared<ResidualRows>(model)); }

val residuals(const ResidualRows& kept, double seed) {
  const Residuals rows = computeResiduals(kept, static_cast<std::uint32_t>(seed));
  return object({{"fitted", numbers(rows.fitted)},
                 {"coxSnell", numbers(rows.coxSnell)},
                 {"pearson", numbers(rows.pearson)},
                 {"deviance", numbers(rows.deviance)},
                 {"randomizedQuantile", numbers(rows.randomizedQuantile)},
                 {"dpit", numbers(rows.dpit)},
                 {"dpitNormal", numbers(rows.dpitNormal)}});
}

/// Of each of the problem's rows.
val logProbabilities(const Model& model) {
  return numbers(model.bySource([](Sample sample, std::size_t row) {
    return sample.model.logProbability(row, sample.outcomes.y[row]);
  }));
}

val ordered(const Model& model, const val& keys) {
  const OrderedCurve curve = orderedCurve(model, readNumbers(keys));
  return object({{"fitted", numbers(curve.fitted)}, {"observed", numbers(curve.observed)}});
}

}  // namespace

EMSCRIPTEN_BINDINGS(companions) {
  expose<counts>("counts");
  expose<pp>("pp");
  emscripten::class_<ResidualRows>("ResidualRows")
      .smart_ptr<std::shared_ptr<ResidualRows>>("ResidualRowsHandle");
  expose<residualRows>("residualRows");
  expose<residuals>("residuals");
  expose<logProbabilities>("logProbabilities");
  expose<ordered>("ordered");
}

}  // namespace qerdf::bindings
