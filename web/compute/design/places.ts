import { BEYOND_DEGREES } from "../../base/thresholds/columns.js";
import type { Note } from "../../contract/result/types.js";
import { formatExpression } from "../../input/formula/format.js";
import { mentions } from "../../input/table/names.js";
import { finiteValues } from "./evaluate.js";
import type { Frame } from "./frame.js";
import { bareColumn, placeOf, type Written } from "./written.js";

/** Each row's place, in coordinates whose straight distances rank neighbours rightly. */
export interface Places {
  /** The two coordinates; or on the globe three, in kilometres from its centre. */
  axes: Float64Array[];
  isOnGlobe: boolean;
  note?: Note;
}

export const EARTH_RADIUS_KM = 6371.0088;
const DEGREE = Math.PI / 180;
const LONGITUDE = { meaning: "longitude", lowest: -180, highest: 360 } as const;
const LATITUDE = { meaning: "latitude", lowest: -90, highest: 90 } as const;

type Angle = typeof LONGITUDE | typeof LATITUDE;

const isBeyond = (angle: Angle) => (value: number) => value < angle.lowest || value > angle.highest;

function radiansOf(frame: Frame, written: Written, angle: Angle): Float64Array {
  const degrees = finiteValues(frame, written);
  if (!degrees.some(isBeyond(angle))) return degrees.map((value) => value * DEGREE);
  throw frame.badRows(
    (i) => isBeyond(angle)(degrees[i]),
    (i, line) =>
      `${formatExpression(written.expression)} is ${degrees[i]} on ${line}, but its degrees lie from ${angle.lowest} to ${angle.highest}.`,
    placeOf(written),
  );
}

/** Longitude and latitude are known by their names, in either order, unless their values belie them. */
export function placesOf(frame: Frame, coordinates: Written[]): Places {
  const { fitted } = frame;
  const holds = (angle: Angle) => (written: Written) =>
    mentions(bareColumn(frame, written.expression)?.name ?? "", angle.meaning) &&
    finiteValues(fitted, written).filter(isBeyond(angle)).length < BEYOND_DEGREES * fitted.size;
  const [east, north] = [LONGITUDE, LATITUDE].map((angle) => coordinates.find(holds(angle)));
  if (!east || !north || east === north) {
    return { axes: coordinates.map((written) => finiteValues(frame, written)), isOnGlobe: false };
  }
  const [longitude, latitude] = [radiansOf(frame, east, LONGITUDE), radiansOf(frame, north, LATITUDE)];
  const [eastName, northName] = [east, north].map(({ expression }) => formatExpression(expression));
  return {
    axes: [
      latitude.map((angle, i) => EARTH_RADIUS_KM * Math.cos(angle) * Math.cos(longitude[i])),
      latitude.map((angle, i) => EARTH_RADIUS_KM * Math.cos(angle) * Math.sin(longitude[i])),
      latitude.map((angle) => EARTH_RADIUS_KM * Math.sin(angle)),
    ],
    isOnGlobe: true,
    note: {
      code: "degrees",
      message: `${eastName} and ${northName} are read as longitude and latitude in degrees, so distances are kilometres on the globe. If they are coordinates on a plane, give the columns other names.`,
    },
  };
}
