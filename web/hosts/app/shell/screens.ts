/** What the page notes on an entry of the browser's history. */
interface Visit {
  /** The link in this entry's address has been opened. Coming back to it must not undo the edits made since. */
  followed?: boolean;
  /** The entry shows the first screen, though there may be data behind it. */
  start?: boolean;
}

export const visit = (): Visit => history.state ?? {};

export function noteVisit(change: Visit): void {
  history.replaceState({ ...visit(), ...change }, "");
}

/** Leaves this screen behind as an entry of the history, so that Back returns to it. */
export function goTo(screen: "start" | "bench"): void {
  noteVisit({ start: screen === "bench" });
  history.pushState({ followed: true, start: screen === "start" } satisfies Visit, "");
}
