import type { Analysis } from "../../contract/analysis/types.js";
import type { Column } from "../../input/table/types.js";
import { columnNamed, type Frame } from "../design/frame.js";
import { rColumn } from "./text.js";

/** A script as it is being written. What its later lines need is gathered here, for the earlier ones. */
export class Draft {
  readonly analysis: Analysis;
  /** All rows of the file, if it is at hand. */
  readonly whole?: Frame;
  /** The name of the data frame. */
  readonly data: string;
  readonly packages = new Set<string>();
  /** Definitions of functions. */
  readonly helpers = new Set<string>();
  /** Lines that add a column, before any row is left out. */
  readonly derivations: string[] = [];
  readonly derived = new Map<string, string>();
  /** The columns whose values are used, and those that name groups. */
  readonly values = new Set<string>();
  readonly groups = new Set<string>();
  private readonly taken: Set<string>;

  /** `names`: of the columns, as far as they are known. No variable of the script may have one. */
  constructor(analysis: Analysis, names: Iterable<string>, whole?: Frame) {
    this.analysis = analysis;
    this.whole = whole;
    this.taken = new Set(names);
    this.data = this.fresh("data");
  }

  fresh(stem: string): string {
    let name = stem;
    while (this.taken.has(name)) name += "_";
    this.taken.add(name);
    return name;
  }

  column(name: string): Column | undefined {
    return this.whole && columnNamed(this.whole.table, name);
  }

  /** The column as R code. */
  cells(name: string): string {
    return rColumn(this.data, name);
  }

  /** The name of a new column with this value. */
  derive(stem: string, value: string): string {
    const known = this.derived.get(value);
    if (known) return known;
    const name = this.fresh(stem);
    this.derived.set(value, name);
    this.derivations.push(`${this.cells(name)} <- ${value}`);
    return name;
  }
}
