// The test and the bootstrap.

#include "bindings/expose.hpp"
#include "checks/replicates.hpp"
#include "checks/verdict.hpp"

namespace qerdf::bindings {
namespace {

val statistics() {
  return list(allStatistics(), [](const Statistic* statistic) {
    return object({{"name", text(statistic->name)}, {"combined", val(statistic->combined)}});
  });
}

val observedStatistics(const Model& model) {
  const TestRange range = testRange(model.sample());
  return object({{"from", val(range.from)},
                 {"to", val(range.to)},
                 {"values", numbers(testStatistics(model.sample(), range))}});
}

val replicates(const Model& model, const val& request, std::uint32_t first, std::uint32_t count) {
  const ReplicateSettings settings{.seed = static_cast<std::uint32_t>(request["seed"].as<double>()),
                                   .kernel = readKernel(request["kernel"]),
                                   .bandwidth = request["bandwidth"].as<double>(),
                                   .s = readNumbers(request["s"]),
                                   .range = {readNumber(request["from"]), readNumber(request["to"])},
                                   .clusters = readCodes(request["clusters"])};
  const auto replicate = request["kind"].as<std::string>() == "test" ? testReplicate : bootstrapReplicate;
  std::vector<double> records;
  for (std::uint32_t index = first; index < first + count; ++index)
    extend(records, replicate(model, settings, index));
  return numbers(records);
}

val describeBands(const Bands& bands) {
  return object(
      {{"lower", numbers(bands.lower)}, {"upper", numbers(bands.upper)}, {"failed", val(bands.failed)}});
}

val bootstrapSummary(const val& records, std::size_t points, const val& sharedCells) {
  const BootstrapSummary summary = summariseBootstrap(readNumbers(records), points, readNumbers(sharedCells));
  return object({{"bands", describeBands(summary.bands)},
                 {"l2Se", val(summary.l2Se)},
                 {"sharedL2Se", val(summary.sharedL2Se)}});
}

val testSummary(const val& observed, const val& records, std::size_t points) {
  const TestSummary summary = summariseTest(readNumbers(observed), readNumbers(records), points);
  return object({{"bands", describeBands(summary.bands)},
                 {"pValue", val(summary.pValue)},
                 {"resolution", val(summary.resolution)},
                 {"pValueSe", val(summary.pValueSe)},
                 {"pValues", numbers(summary.pValues)}});
}

}  // namespace

EMSCRIPTEN_BINDINGS(resampling) {
  expose<statistics>("statistics");
  expose<observedStatistics>("observedStatistics");
  expose<replicates>("replicates");
  expose<bootstrapSummary>("bootstrapSummary");
  expose<testSummary>("testSummary");
}

}  // namespace qerdf::bindings
