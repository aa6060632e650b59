import type { ThemeName } from "../charts/types.js";

/** Light text means a dark page. Every docs generator marks its theme differently, but all set the text's colour. */
function themeOf(sample: Element): ThemeName {
  const { color } = getComputedStyle(sample);
  const [red, green, blue] = (color.match(/[\d.]+(?:e-\d+)?/g) ?? []).map(Number);
  const full = color.startsWith("rgb") ? 255 : 1;
  return (0.2126 * red + 0.7152 * green + 0.0722 * blue) / full > 0.55 ? "dark" : "light";
}

/** Follows the theme of the page around a shadow root, by a probe whose colour change starts a transition. */
export function watchHostTheme(root: ShadowRoot, onChange: () => void) {
  const probe = Object.assign(document.createElement("span"), { className: "probe" });
  const sample = probe.appendChild(document.createElement("span"));
  root.append(probe);
  const watch = { theme: themeOf(sample), stop: () => shown.disconnect() };
  const check = () => {
    const theme = themeOf(sample);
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
