import { QerdfError, toReport } from "../../../base/errors.js";
import { quoted } from "../../../base/wording.js";
import { examples } from "../../../compute/scenarios/examples.js";
import { fromFragment, openAnalysis } from "../../../contract/analysis/saved.js";
import type { Session } from "./session.js";
import { exampleSource, PASTED, type Source } from "./source.js";
import type { TabMemory } from "./tab-memory.js";

/** Far above any analysis. A larger .json is data, and is refused before it is parsed on the page's thread. */
const MOST_ANALYSIS_BYTES = 5_000_000;

const isAnalysis = ({ name }: File) => /\.json$/i.test(name);

export function isLink(hash: string): boolean {
  const keys = new URLSearchParams(hash.slice(1));
  return keys.has("example") || keys.has("analysis");
}

function sourceNamed(name: string): Source {
  const example = examples.find((candidate) => candidate.name === name);
  if (example) return exampleSource(example);
  throw new QerdfError("bad-analysis", `The link names an example, ${quoted(name)}, that does not exist.`);
}

/** Sorts what the user brings, by any route, into data and analyses. */
export class Intake {
  /** Why the last thing brought was refused. */
  failure?: string;

  constructor(private readonly session: Session) {}

  /** A table, a saved analysis, or one of each. */
  files(files: File[]): Promise<void> {
    return this.#take(async () => {
      const [analyses, tables] = [files.filter(isAnalysis), files.filter((file) => !isAnalysis(file))];
      if (analyses.length > 1 || tables.length > 1) {
        throw new QerdfError("bad-file", "Open one table at a time, alone or with one saved analysis.");
      }
      const [[saved], [table]] = [analyses, tables];
      const analysis = saved && (await readAnalysis(saved));
      if (!table) return analysis && this.session.adopt(analysis);
      this.session.waiting = analysis ?? this.session.waiting;
      await this.session.open({ name: table.name, content: table });
    });
  }

  text(content: string): void {
    void this.#take(() => this.session.open({ name: PASTED, content }));
  }

  /** A link's fragment may name an example, hold an analysis, or both. */
  fragment(hash: string): Promise<void> {
    const name = new URLSearchParams(hash.slice(1)).get("example");
    return this.#take(async () => {
      const analysis = fromFragment(hash) ?? undefined;
      if (name === null) return analysis && this.session.adopt(analysis);
      const source = sourceNamed(name);
      this.session.waiting = analysis;
      await this.session.open(source);
    });
  }

  /** Takes up what the tab held before a reload. An example is drawn again; a file must be asked for. */
  resume({ work, waiting }: TabMemory): Promise<void> {
    Object.assign(this.session, { interrupted: work, waiting });
    return this.#take(async () => {
      if (work?.example && !waiting) await this.session.open(sourceNamed(work.example));
    });
  }

  async #take(work: () => Promise<void>): Promise<void> {
    this.failure = undefined;
    await work().catch((error: unknown) => {
      this.failure = toReport(error).message;
    });
    this.session.changed();
  }
}

async function readAnalysis(file: File) {
  try {
    if (file.size > MOST_ANALYSIS_BYTES) throw new Error("It is too large.");
    return openAnalysis(await file.text());
  } catch (error) {
    const message = `${file.name} cannot be opened as a saved analysis. ${toReport(error).message} Data must be delimited text, .xlsx or Parquet.`;
    throw new QerdfError("bad-analysis", message);
  }
}
