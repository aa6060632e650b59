import { type Mark, parse, textMetrics, View, type ViewOptions } from "vega";
import { expressionInterpreter } from "vega-interpreter";
import { compile, type TopLevelSpec } from "vega-lite";
import { HOVER_STYLE } from "../charts/layers.js";
import { textWidth } from "../charts/text-width.js";

// This is the one module that imports Vega, and it is itself imported only when a chart is drawn.

declare module "vega" {
  export const textMetrics: {
    width(item: { fontSize?: number; fontWeight?: string }, text: unknown): number;
  };
}

function isHover({ style }: Mark): boolean {
  return [style].flat().includes(HOVER_STYLE);
}

function mapHoverMarks(marks: Mark[], change: (mark: Mark) => Mark[]): Mark[] {
  return marks.flatMap((mark) => {
    if (mark.type === "group") return [{ ...mark, marks: mapHoverMarks(mark.marks ?? [], change) }];
    return isHover(mark) ? change(mark) : [mark];
  });
}

function createView(spec: TopLevelSpec, change: (mark: Mark) => Mark[], options: ViewOptions): View {
  const compiled = compile(spec).spec;
  const marks = mapHoverMarks(compiled.marks ?? [], change);
  // Expressions are interpreted, never compiled, so a page needs no `unsafe-eval`.
  const runtime = parse({ ...compiled, marks }, undefined, { ast: true });
  return new View(runtime, { ...options, expr: expressionInterpreter });
}

/** Vega logs the errors of a run, and resolves all the same. */
async function run(view: View): Promise<View> {
  const errors: unknown[] = [];
  Object.assign(view, { error: (error: unknown) => errors.push(error) });
  await view.runAsync();
  if (errors.length === 0) return view;
  view.finalize();
  throw errors[0];
}

export function liveView(spec: TopLevelSpec, container: HTMLElement, tooltip: ViewOptions["tooltip"]) {
  const lightUp = (mark: Mark) => [
    { ...mark, encode: { ...mark.encode, hover: { opacity: { value: 0.25 } } } } as Mark,
  ];
  const view = createView(spec, lightUp, { renderer: "svg", container, tooltip, hover: true });
  return run(view.globalCursor(false));
}

export function stillView(spec: TopLevelSpec): Promise<View> {
  if (typeof document === "undefined") {
    // Without a canvas, Vega takes every character to be 0.8 em wide, and leaves wide empty margins.
    textMetrics.width = (item, text) =>
      textWidth(String(text ?? ""), { size: item.fontSize, bold: item.fontWeight === "bold" });
  }
  return run(createView(spec, () => [], { renderer: "none" }));
}
