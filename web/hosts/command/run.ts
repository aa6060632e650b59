import { version } from "../../../package.json";
import { toReport } from "../../base/errors.js";
import { listed, quoted } from "../../base/wording.js";
import { assessKeeping } from "../../compute/assess/assess.js";
import { KeptWork } from "../../compute/assess/kept-work.js";
import type { Analysis, View } from "../../contract/analysis/types.js";
import { withRemarks } from "../../contract/result/remarks.js";
import { readTable } from "../../input/table/read-table.js";
import type { Table } from "../../input/table/types.js";
import { assessWithMended } from "../../present/answer/mended.js";
import type { Answered } from "../../present/answer/types.js";
import { notesOf } from "../../present/words/notes.js";
import { Arguments, misuse } from "./arguments.js";
import { analysisFrom, baseAnalysis, readOptionsFrom } from "./build-analysis.js";
import { describeTable, description } from "./describe.js";
import { errorWithFlags, withFlags } from "./flag-words.js";
import { FILE_FLAGS } from "./flags.js";
import { help } from "./help.js";
import { openInput } from "./input.js";
import { type Found, outputsFrom, withNeeds } from "./outputs.js";
import { predictionsFor, readNewRows } from "./predictions.js";
import { progressBar } from "./progress.js";
import { report } from "./report.js";
import { harmless, harmlessLines, textWidth } from "./terminal.js";
import { checkOutputs, jsonLine, write } from "./write.js";

function dataPath(args: Arguments): string {
  const { files } = args;
  if (files.length > 1) {
    throw misuse(`Give one data file, not ${listed(files.map(quoted))}. A formula with spaces needs quotes.`);
  }
  if (files.length === 0 && process.stdin.isTTY) throw misuse("Give a data file. See qerdf --help.");
  const path = files[0] ?? "-";
  const piped = [path, args.text("analysis"), args.text("call"), args.text("predict")].filter(
    (one) => one === "-",
  );
  if (piped.length > 1)
    throw misuse("Only one of the data, the models and the new rows can come from standard input.");
  return path;
}

function workersFrom(args: Arguments): number | undefined {
  const text = args.text("workers");
  if (text === undefined) return undefined;
  if (!/^[1-9]\d{0,3}$/.test(text))
    throw misuse(`--workers must be a whole number from 1, not ${quoted(text)}.`);
  return Number(text);
}

/** What the report would have shown, and must not pass unseen. */
function warn({ result, predictions }: Found): void {
  const failures = result.models.flatMap((model) =>
    "error" in model ? `${model.label} failed: ${model.error.message}` : [],
  );
  const { withheld = [], caution } = predictions?.predicted ?? {};
  const messages = [...notesOf(result), ...failures, ...withheld, ...(caution ? [caution] : [])];
  for (const message of messages) process.stderr.write(`qerdf: ${harmless(withFlags(message))}\n`);
}

function assessed(args: Arguments, table: Table, analysis: Analysis, workers?: number): Promise<Answered> {
  const bar = process.stderr.isTTY && !args.has("quiet") ? progressBar(process.stderr) : undefined;
  const kept = analysis.mend ? new KeptWork() : undefined;
  const assess = (asked: Analysis) => assessKeeping(kept, table, asked, { workers, onProgress: bar?.show });
  return assessWithMended(analysis, assess).finally(bar?.clear);
}

async function obey(argv: string[]): Promise<void> {
  const args = new Arguments(argv);
  const width = textWidth(process.stdout);
  if (args.has("help") || argv.length === 0) return write("-", help(width));
  if (args.has("version")) return write("-", `${version}\n`);

  const path = dataPath(args);
  const name = path === "-" ? "Standard input" : path;
  const base = await baseAnalysis(args);
  if (args.has("describe")) {
    const unwritten = FILE_FLAGS.find((flag) => args.has(flag));
    if (unwritten) throw misuse(`--describe fits no model, so --${unwritten} cannot go with it.`);
    const table = await readTable(await openInput(path), readOptionsFrom(args, base?.analysis));
    return write("-", args.has("json") ? jsonLine(description(table)) : describeTable(name, table, width));
  }

  const { analysis, remarks } = analysisFrom(args, base);
  const outputs = outputsFrom(args, analysis);
  const workers = workersFrom(args);
  const paths = outputs.map((output) => output.path);
  const newPath = args.text("predict");
  await checkOutputs(paths, [path, ...args.all("predict")]);

  const table = await readTable(await openInput(path), analysis.read);
  const newRows =
    newPath === undefined ? undefined : { path: newPath, rows: await readNewRows(newPath, analysis.read) };
  const [isReported, full] = [!args.has("quiet") && !paths.includes("-"), args.has("full")];
  const reported: View[] = !isReported ? [] : full ? ["effects", "term-tests"] : ["effects"];
  const asked = withNeeds(analysis, outputs, reported);
  const answered = await assessed(args, table, asked, workers);
  const predictions = newRows && (await predictionsFor(table, answered, newRows.path, newRows.rows));
  const found = { ...answered, result: withRemarks(answered.result, remarks), path, table, predictions };

  if (isReported) {
    const [effect, keepsPredictions] = [args.text("effect"), args.has("predicted-csv")];
    await write("-", report(found, { name, path, asked, width, full, effect, keepsPredictions }));
  } else if (!args.has("json")) warn(found);
  for (const output of outputs) await write(output.path, await output.content(found));
}

/** Gives the exit status. */
export async function run(argv: string[]): Promise<number> {
  try {
    await obey(argv);
    return 0;
  } catch (error) {
    const fault = toReport(error);
    const { code, message } = fault;
    const text = code === "internal" ? `Internal error: ${message}` : errorWithFlags(fault);
    process.stderr.write(`qerdf: ${harmlessLines(text)}\n`);
    return code === "internal" || code === "out-of-memory" ? 1 : 2;
  }
}
