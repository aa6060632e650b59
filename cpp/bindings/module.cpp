// The core's JavaScript face. It converts and forwards; web/compute/engine/core-types.ts describes it.

#include <emscripten/bind.h>

#include <new>
#include <stdexcept>

#include "bindings/convert.hpp"
#include "checks/count_table.hpp"
#include "checks/ordered_curve.hpp"
#include "checks/residuals.hpp"
#include "checks/totals.hpp"
#include "checks/verdict.hpp"
#include "families/registry.hpp"
#include "math/error.hpp"
#include "qerdf/bandwidth.hpp"
#include "qerdf/distance.hpp"
#include "qerdf/stretch.hpp"

namespace qerdf::bindings {
namespace {

/// The one place where C++ exceptions end: each call returns `{ value }` or `{ error }`.
template <auto Function, typename... Arguments>
val guarded(Arguments... arguments) {
  const auto failure = [](const char* code, const char* message, const val& row) {
    return object({{"error", object({{"code", val(code)}, {"message", text(message)}, {"row", row}})}});
  };
  try {
    return object({{"value", Function(arguments...)}});
  } catch (const ModelError& error) {
    const std::optional<std::size_t> row = error.row();
    return failure("cannot-fit", error.what(), row ? val(*row) : val::undefined());
  } catch (const std::bad_alloc&) {
    return failure("out-of-memory", "", val::undefined());
  } catch (const std::length_error&) {
    return failure("out-of-memory", "", val::undefined());
  } catch (const std::exception& error) {
    return failure("internal", error.what(), val::undefined());
  }
}

template <typename Enum>
val nameIn(std::initializer_list<const char*> names, Enum value) {
  return val(names.begin()[static_cast<std::size_t>(value)]);
}

val registry() {
  return list(allFamilies(), [](const auto& family) {
    const FamilyInfo& info = family->info();
    return object({{"name", text(info.name)},
                   {"label", text(info.label)},
                   {"outcome", nameIn({"count", "binomial", "ordinal"}, info.outcome)},
                   {"lowest", val(info.lowest)},
                   {"links", list(info.links, [](Link link) { return text(nameOf(link)); })},
                   {"parts", list(info.parts, [](const Part& part) { return text(part.name); })}});
  });
}

val open(const val& problem) { return val(std::make_shared<Model>(readProblem(problem))); }

val describeCoefficient(const Coefficient& coefficient) {
  return object({{"estimate", val(coefficient.estimate)},
                 {"se", val(coefficient.se)},
                 {"pValue", val(coefficient.pValue)},
                 {"withheld", nameIn({"", "aliased", "separation", "boundary", "not-converged", "given"},
                                     coefficient.withheld)}});
}

val fit(const Model& model) {
  const FitSummary& summary = model.summary();
  const Likelihood likelihood = computeLikelihood(model.sample(), model.logFloor());
  return object(
      {{"status", nameIn({"converged", "boundary", "separation", "not-converged", "given", "supplied"},
                         summary.status)},
       {"iterations", val(summary.iterations)},
       {"df", val(summary.df)},
       {"logLik", val(likelihood.logLik)},
       {"outlyingRows",
        list(model.sourceRows(likelihood.outlyingRows), [](std::uint32_t row) { return val(row); })},
       {"coefficients", list(summary.coefficients, describeCoefficient)},
       {"vanishedParts", list(summary.vanishedParts, text)},
       {"edge", nameIn({"none", "zero-mean", "zero-theta", "some-theta-infinite"}, summary.edge)}});
}

val bandwidth(const Model& model, const val& kernel) {
  return val(crossValidate(compositePoints(model.sample()), readKernel(kernel)).value_or(kMissing));
}

val bandwidthScores(const Model& model, const val& kernel) {
  const ScoreProfile profile = scoreProfile(compositePoints(model.sample()), readKernel(kernel));
  return object({{"h", numbers(profile.bandwidth)}, {"score", numbers(profile.score)}});
}

val curve(const Model& model, const val& kernelName, double h, const val& points) {
  const Kernel kernel = readKernel(kernelName);
  const std::vector<double> s =
      points.isUndefined() ? defaultPoints(model.sample(), reachOf(kernel, h)) : readNumbers(points);
  const auto [curve, cells] = curveAndCells(model.sample(), s, kernel, h);
  return object({{"s", numbers(curve.s)},
                 {"u", numbers(curve.u)},
                 {"expected", numbers(curve.expected)},
                 {"sd", numbers(curve.sd)},
                 {"effectiveN", numbers(curve.effectiveN)},
                 {"monotone", numbers(monotoneCurve(curve))},
                 {"departure", val(departure(curve))},
                 {"cells", numbers(cells)}});
}

val distance(const val& cells, const val& within) {
  const Distance l2 = l2Distance(readNumbers(cells), readNumbers(within));
  return object(
      {{"value", val(l2.value)}, {"from", val(l2.from)}, {"to", val(l2.to)}, {"length", val(l2.length)}});
}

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
                 {"observedZeros", val(totals.observedZeros)},
                 {"expectedZeros", val(totals.expectedZeros)},
                 {"dispersionRatio", val(totals.dispersionRatio)}});
}

val pp(const Model& model, double seed) {
  const ProbabilityPlots plots = probabilityPlots(model.sample(), static_cast<std::uint32_t>(seed));
  return object({{"p", numbers(plots.p)},
                 {"coxSnell", numbers(plots.coxSnell)},
                 {"pearson", numbers(plots.pearson)},
                 {"deviance", numbers(plots.deviance)},
                 {"randomizedQuantile", numbers(plots.randomizedQuantile)}});
}

val residuals(const Model& model, double seed) {
  const Residuals rows = computeResiduals(model, static_cast<std::uint32_t>(seed));
  return object({{"fitted", numbers(rows.fitted)},
                 {"coxSnell", numbers(rows.coxSnell)},
                 {"pearson", numbers(rows.pearson)},
                 {"deviance", numbers(rows.deviance)},
                 {"randomizedQuantile", numbers(rows.randomizedQuantile)},
                 {"dpit", numbers(rows.dpit)},
                 {"dpitNormal", numbers(rows.dpitNormal)}});
}

val ordered(const Model& model, const val& keys) {
  const OrderedCurve curve = orderedCurve(model, readNumbers(keys));
  return object({{"fitted", numbers(curve.fitted)}, {"observed", numbers(curve.observed)}});
}

val observedStatistics(const Model& model) {
  const TestRange range = testRange(model.sample());
  return object({{"from", val(range.from)},
                 {"to", val(range.to)},
                 {"values", numbers(testStatistics(model.sample(), range))}});
}

val replicates(const Model& model, const val& request, std::uint32_t first, std::uint32_t count) {
  const ReplicateSettings settings = readSettings(request);
  const auto replicate = request["kind"].as<std::string>() == "test" ? testReplicate : bootstrapReplicate;
  std::vector<double> records;
  for (std::uint32_t index = first; index < first + count; ++index) {
    const std::vector<double> record = replicate(model, settings, index);
    records.insert(records.end(), record.begin(), record.end());
  }
  return numbers(records);
}

val describeBands(const Bands& bands) {
  return object(
      {{"lower", numbers(bands.lower)}, {"upper", numbers(bands.upper)}, {"failed", val(bands.failed)}});
}

val bootstrapSummary(const val& records, std::size_t points) {
  const BootstrapSummary summary = summariseBootstrap(readNumbers(records), points);
  return object({{"bands", describeBands(summary.bands)},
                 {"l2Se", val(summary.l2Se)},
                 {"sharedL2Se", val(summary.sharedL2Se)}});
}

val testSummary(const val& observed, const val& records, std::size_t points) {
  Statistics statistics{};
  std::copy_n(readNumbers(observed).begin(), statistics.size(), statistics.begin());
  const TestSummary summary = summariseTest(statistics, readNumbers(records), points);
  return object({{"bands", describeBands(summary.bands)},
                 {"pValue", val(summary.pValue)},
                 {"resolution", val(summary.resolution)},
                 {"pValueSe", val(summary.pValueSe)},
                 {"pValues", numbers(summary.pValues)}});
}

template <auto Function, typename... Arguments>
void expose(const char* name, val (* /*signature*/)(Arguments...)) {
  emscripten::function(name, &guarded<Function, Arguments...>);
}

template <auto Function>
void expose(const char* name) {
  expose<Function>(name, Function);
}

}  // namespace

EMSCRIPTEN_BINDINGS(qerdf) {
  emscripten::class_<Model>("Model").smart_ptr<std::shared_ptr<Model>>("ModelHandle");
  expose<registry>("registry");
  expose<open>("open");
  expose<fit>("fit");
  expose<bandwidth>("bandwidth");
  expose<bandwidthScores>("bandwidthScores");
  expose<curve>("curve");
  expose<distance>("distance");
  expose<counts>("counts");
  expose<pp>("pp");
  expose<residuals>("residuals");
  expose<ordered>("ordered");
  expose<observedStatistics>("observedStatistics");
  expose<replicates>("replicates");
  expose<bootstrapSummary>("bootstrapSummary");
  expose<testSummary>("testSummary");
}

}  // namespace qerdf::bindings
