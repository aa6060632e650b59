import type { ThemeName } from "../../present/charts/types.js";

/** From 0 to 1. A computed colour stays in the notation that the page wrote it in. */
function lightness(color: string): number {
  const [first, green, blue] = (color.match(/(?<=[( ])-?[\d.]+(?:e-\d+)?/g) ?? []).map(Number);
  if (color.startsWith("ok")) return first;
  if (/^(lab|lch)/.test(color)) return first / 100;
  return (0.2126 * first + 0.7152 * green + 0.0722 * blue) / (color.startsWith("rgb") ? 255 : 1);
}

/** Light text means a dark page. Every docs generator marks its theme differently, but all set the text's colour. */
function themeOf(probe: Element): ThemeName {
  return lightness(getComputedStyle(probe).color) > 0.58 ? "dark" : "light";
}

/** Follows the theme of the page around a shadow root, by a probe whose colour change starts a transition. */
export function watchHostTheme(root: ShadowRoot, onChange: () => void) {
  const probe = Object.assign(document.createElement("span"), { className: "probe" });
  root.append(probe);
  const watch = { theme: themeOf(probe), stop: () => shown.disconnect() };
  const check = () => {
    const theme = themeOf(probe);
    if (theme === watch.theme) return;
    watch.theme = theme;
    onChange();
  };
  probe.addEventListener("transitionend", check);
  // A hidden element has no transitions, so it looks again when it is shown.
  const shown = new ResizeObserver(check);
  shown.observe(root.host);
  return watch;
}
