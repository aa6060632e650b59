import { html, svg, type TemplateResult } from "lit";
import { fixed } from "../../../base/numbers.js";
import { type GridModel, nearestPoint, reach } from "./grid.js";

export interface GridState {
  model: GridModel;
  /** The linear predictor of the row in focus. */
  eta: number;
  s: number;
  bandwidth: number;
}

const BOX = { width: 440, height: 340, left: 50, right: 420, top: 12, bottom: 294 };
const STEPS = 400;

const toY = (probability: number) => BOX.bottom - probability * (BOX.bottom - BOX.top);

/** Where a pointer is, in the figure's own units. It may lie outside their ranges. */
export function pointedAt(
  event: PointerEvent,
  { domain: [low, high] }: GridModel,
): { eta: number; s: number } {
  const frame = (event.currentTarget as Element).getBoundingClientRect();
  const scale = BOX.width / frame.width;
  const across = ((event.clientX - frame.left) * scale - BOX.left) / (BOX.right - BOX.left);
  const up = (BOX.bottom - (event.clientY - frame.top) * scale) / (BOX.bottom - BOX.top);
  return { eta: low + across * (high - low), s: up };
}

/** F(k) for every k against the linear predictor, with the pieces that H is made of, and one row's grid. */
export function drawGrid(
  { model, eta, s, bandwidth }: GridState,
  onPointer: (event: PointerEvent) => void,
): TemplateResult {
  const [low, high] = model.domain;
  const toX = (value: number) => BOX.left + ((value - low) / (high - low)) * (BOX.right - BOX.left);
  const rows = Array.from({ length: STEPS + 1 }, (_, step) => {
    const value = low + (step / STEPS) * (high - low);
    const grid = model.grid(value);
    return { x: toX(value).toFixed(1), grid, k: nearestPoint(grid, s) };
  });
  const point = (step: number, k: number, joined: boolean) =>
    `${joined ? "L" : "M"}${rows[step].x} ${toY(rows[step].grid[k]).toFixed(1)}`;
  const curves = rows[0].grid.flatMap((_, k) => rows.map((_, step) => point(step, k, step > 0))).join("");
  const nearest = rows.map(({ k }, step) => point(step, k, rows[step - 1]?.k === k)).join("");

  const grid = model.grid(eta);
  const k = nearestPoint(grid, s);
  const x = toX(eta);
  const top = toY(Math.min(1, s + reach(bandwidth)));
  const bottom = toY(Math.max(0, s - reach(bandwidth)));
  const labelLeft = x > BOX.right - 80;
  const labelBelow = grid[k] > 0.92 || (grid[k] < s && grid[k] > 0.08);
  const ticks = Array.from({ length: high - low + 1 }, (_, index) => low + index);

  return html`<svg
    class="lab-grid"
    viewBox="0 0 ${BOX.width} ${BOX.height}"
    role="img"
    aria-label="Each row's grid points against its linear predictor. The point nearest to s is drawn bold."
    aria-describedby="lab-grid-story"
    @pointerdown=${onPointer}
    @pointermove=${onPointer}
  >
    <rect class="window" x=${BOX.left} y=${top} width=${BOX.right - BOX.left} height=${bottom - top}></rect>
    <path class="axis" d="M${BOX.left} ${BOX.top}V${BOX.bottom}H${BOX.right}"></path>
    ${ticks.map((tick) => svg`<text x=${toX(tick)} y=${BOX.bottom + 18}>${fixed(tick, 0)}</text>`)}
    ${[0, 0.25, 0.5, 0.75, 1].map((tick) => svg`<text class="end" x=${BOX.left - 6} y=${toY(tick) + 4}>${tick}</text>`)}
    <text x=${(BOX.left + BOX.right) / 2} y=${BOX.height - 6}>A row's linear predictor</text>
    <text transform="translate(11 ${toY(0.5)}) rotate(-90)">F(k), for k = 0, 1, …</text>
    <path class="curves" d=${curves}></path>
    <path class="level" d="M${BOX.left} ${toY(s)}H${BOX.right}"></path>
    <text class="strong" x=${BOX.right + 10} y=${toY(s) + 4}>s</text>
    <path class="nearest" d=${nearest}></path>
    <path class="focus" d="M${x} ${BOX.top}V${BOX.bottom}"></path>
    ${grid.filter((value) => value < 0.999).map((value) => svg`<circle cx=${x} cy=${toY(value)} r="3.2"></circle>`)}
    <circle class="chosen" cx=${x} cy=${toY(grid[k])} r="6.5"></circle>
    <text
      class="strong ${labelLeft ? "end" : "start"}"
      x=${x + (labelLeft ? -11 : 11)}
      y=${toY(grid[k]) + (labelBelow ? 18 : -9)}
    >H = F(${k})</text>
  </svg>`;
}
