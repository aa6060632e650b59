// Our `ar1` and `spatial` terms as glmmTMB's `ar1`, `ou` and `exp`.

import { quoteName } from "../../input/formula/format.js";
import { factorArgument, isInFactor } from "../../input/formula/functions.js";
import type { Structure } from "../../input/formula/structures.js";
import type { Expression } from "../../input/formula/syntax.js";
import { distinct, MONTHS_IN } from "../../input/table/dates/calendar.js";
import { mentions } from "../../input/table/names.js";
import { EARTH_RADIUS_KM } from "../design/places.js";
import type { StructureNames } from "../design/types.js";
import { inCountingOrder } from "../design/values/levels.js";
import type { Positions } from "../engine/problem.js";
import { classOf, comparedDates, dateColumn } from "./dates.js";
import type { Draft } from "./draft.js";
import { columnOf, inR } from "./expression.js";
import { rVector } from "./text.js";

/** How the term was laid out in the rows fitted. */
export interface Layout {
  positions: Positions;
  structure: StructureNames;
}

/** The levels of a column that the model lists. */
type Listed = (name: string) => (string | number)[];

export interface Correlated {
  /** glmmTMB's name for the structure, and the column of its times or places. */
  name: string;
  column: string;
  remark?: string;
}

const AS_TIME = `# A time is a number, a date, or a label one step after the last.
as_time <- function(x) {
  if (is.numeric(x)) x else if (any(grepl("^[0-9]+[-/.]", x))) as.numeric(as.Date(x, tryFormats = "%Y-%m-%d")) else as.numeric(factor(x))
}`;

/** R code for each row's time, in the unit of the layout. */
function timesInR(draft: Draft, time: Expression, listed: Listed, layout?: Layout): string {
  const inner = factorArgument(time);
  const name = columnOf(draft, inner);
  const column = name === undefined ? undefined : draft.column(name);
  const dated = name !== undefined && listed(name).length === 0 && comparedDates(draft, name);
  let code = inR(draft, inner, true);
  if (column && dated) code = quoteName(dateColumn(draft, column.name, classOf(dated)));
  else if (column?.type === "text") {
    const order = new Set([...listed(column.name).map(String), ...inCountingOrder(column.levels)]);
    return `match(${code}, ${rVector([...order])})`;
  }
  if (isInFactor(time)) return `as.numeric(factor(${code}))`;
  if (!layout && name !== undefined) {
    draft.helpers.add(AS_TIME);
    return `as_time(${code})`;
  }
  const unit = layout?.structure.unit ?? "";
  const months = MONTHS_IN[unit as keyof typeof MONTHS_IN];
  if (months) return `(12 * as.POSIXlt(${code})$year + as.POSIXlt(${code})$mon) %/% ${months}`;
  return `as.numeric(${code})${unit === "week" ? " / 7" : ""}`;
}

/** glmmTMB's `ar1` takes the times that occur as one step apart, so it is ours only where no step is empty. */
function isGapless({ positions: { axes, hasWholeSteps } }: Layout): boolean {
  const times = distinct(axes[0]);
  return hasWholeSteps && times.every((time, k) => k === 0 || Math.abs(time - times[k - 1] - 1) < 1e-4);
}

function inTime(draft: Draft, time: Expression, listed: Listed, layout?: Layout): Correlated {
  const times = timesInR(draft, time, listed, layout);
  const { data } = draft;
  if (layout ? isGapless(layout) : isInFactor(time)) {
    return { name: "ar1", column: draft.derive("time", `factor(with(${data}, ${times}))`) };
  }
  const { step = 1 } = layout?.structure ?? {};
  return {
    name: "ou",
    column: draft.derive("time", `numFactor(with(${data}, ${times})${step === 1 ? "" : ` / ${step}`})`),
    remark:
      "ou() is ar1() for times with gaps. It has no negative correlation, which qerdf allows where all gaps are whole steps.",
  };
}

const AS_PLACE = `# glmmTMB starts from a range of 1, so places are measured in a tenth of their spread.
as_place <- function(...) {
  centred <- lapply(list(...), function(x) x - mean(x, na.rm = TRUE))
  unit <- sqrt(sum(sapply(centred, var, na.rm = TRUE))) / 10
  structure(do.call(numFactor, lapply(centred, "/", unit)), unit = unit)
}`;

const ON_GLOBE = `# Kilometres from the centre of the globe.
on_globe <- function(east, north) {
  radius <- ${EARTH_RADIUS_KM}
  across <- radius * cospi(north / 180)
  as_place(across * cospi(east / 180), across * sinpi(east / 180), radius * sinpi(north / 180))
}`;

function inSpace(draft: Draft, axes: Expression[], layout?: Layout): Correlated {
  const [east, north] = (["longitude", "latitude"] as const).map((angle) =>
    axes.find((axis) => mentions(columnOf(draft, axis) ?? "", angle)),
  );
  const degrees = east &&
    north &&
    east !== north &&
    (!layout || layout.structure.unit === "km") && [east, north];
  draft.helpers.add(AS_PLACE);
  if (degrees) draft.helpers.add(ON_GLOBE);
  const coordinates = (degrees || axes).map((axis) => inR(draft, axis));
  const places = `with(${draft.data}, ${degrees ? "on_globe" : "as_place"}(${coordinates.join(", ")}))`;
  return {
    name: "exp",
    column: draft.derive("place", places),
    remark:
      "glmmTMB relates every place to all others, which is slow beyond a few hundred. There qerdf takes the nearest, and its figures differ a little.",
  };
}

export function correlatedInR(
  draft: Draft,
  { kind, axes }: Structure,
  listed: Listed,
  layout?: Layout,
): Correlated {
  const expressions = axes.map(({ expression }) => expression);
  return kind === "ar1" ? inTime(draft, expressions[0], listed, layout) : inSpace(draft, expressions, layout);
}
