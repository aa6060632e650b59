const POINTER_GAP = 14;

export interface TooltipBox {
  /** Vega's tooltip handler: a value shows the box, and none hides it. */
  handle(handler: unknown, event: MouseEvent | null, item: unknown, value: unknown): void;
  hide(): void;
}

function cell(text: string, style: Partial<CSSStyleDeclaration>): HTMLElement {
  const span = document.createElement("span");
  span.textContent = text;
  Object.assign(span.style, style);
  return span;
}

/** Beside the pointer, on the side that has room. */
function beside(pointer: number, size: number, room: number): number {
  const after = pointer + POINTER_GAP;
  return Math.max(0, after + size <= room ? after : pointer - POINTER_GAP - size);
}

/**
 * A tooltip that lives inside `host`, so it works in a shadow root. It is styled through
 * properties, which a Content-Security-Policy allows, and filled with text nodes only.
 */
export function createTooltip(host: HTMLElement): TooltipBox {
  const box = document.createElement("div");
  box.className = "qerdf-tooltip";
  Object.assign(box.style, {
    position: "absolute",
    zIndex: "10",
    display: "grid",
    gridTemplateColumns: "auto auto",
    gap: "1px 12px",
    width: "max-content",
    maxWidth: "260px",
    padding: "7px 10px",
    border: "1px solid #566170",
    borderRadius: "6px",
    background: "#1b2430",
    color: "#ffffff",
    font: "12px/1.4 system-ui, sans-serif",
    fontVariantNumeric: "tabular-nums",
    overflowWrap: "anywhere",
    pointerEvents: "none",
  });
  const onKey = (event: KeyboardEvent) => event.key === "Escape" && hide();
  const hide = () => {
    box.remove();
    document.removeEventListener("keydown", onKey);
  };

  return {
    hide,
    handle(_handler, event, _item, value) {
      if (!event || value === null || value === undefined) return hide();
      const rows = typeof value === "object" ? Object.entries(value) : [["", value]];
      box.replaceChildren(
        ...rows.flatMap(([name, text]) => [
          cell(String(name), { color: "#c3cbd6", textAlign: "left" }),
          cell(String(text), { textAlign: "right" }),
        ]),
      );
      host.append(box);
      document.addEventListener("keydown", onKey);
      const { left, top, width, height } = host.getBoundingClientRect();
      box.style.left = `${beside(event.clientX - left, box.offsetWidth, width)}px`;
      box.style.top = `${beside(event.clientY - top, box.offsetHeight, height)}px`;
    },
  };
}
