import type { ReactiveController, ReactiveControllerHost } from "lit";
import { withStorage } from "./storage.js";

export type Theme = "light" | "dark";

/** The only thing that the page keeps beyond the life of its tab. */
const STORAGE_KEY = "qerdf-theme";

const hosts = new Set<ReactiveControllerHost>();
const systemIsDark = () => matchMedia("(prefers-color-scheme: dark)");
const systemTheme = (): Theme => (systemIsDark().matches ? "dark" : "light");

function apply(theme: Theme): void {
  document.documentElement.dataset.theme = theme;
  for (const host of hosts) host.requestUpdate();
}

export function startTheme(): void {
  const follow = () => {
    const chosen = withStorage("localStorage", (storage) => storage.getItem(STORAGE_KEY));
    apply(chosen === "light" || chosen === "dark" ? chosen : systemTheme());
  };
  systemIsDark().addEventListener("change", follow);
  follow();
}

/** Gives an element the current theme, and renders it again when that changes. */
export class ThemeController implements ReactiveController {
  constructor(private readonly host: ReactiveControllerHost) {
    host.addController(this);
  }

  get value(): Theme {
    return document.documentElement.dataset.theme === "dark" ? "dark" : "light";
  }

  /** Switching back to the system's theme follows the system again. */
  toggle(): void {
    const theme = this.value === "dark" ? "light" : "dark";
    withStorage("localStorage", (storage) =>
      theme === systemTheme() ? storage.removeItem(STORAGE_KEY) : storage.setItem(STORAGE_KEY, theme),
    );
    apply(theme);
  }

  hostConnected(): void {
    hosts.add(this.host);
  }

  hostDisconnected(): void {
    hosts.delete(this.host);
  }
}
