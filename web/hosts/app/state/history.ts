const MOST_STEPS = 200;
/** A pause this long ends a run of keystrokes, or a drag. */
const STREAK_MS = 2000;

/** The states that Undo and Redo step through. The present one is the caller's. */
export class History<State> {
  #past: State[] = [];
  #future: State[] = [];
  #streak?: { name: string; at: number };

  get canUndo(): boolean {
    return this.#past.length > 0;
  }

  get canRedo(): boolean {
    return this.#future.length > 0;
  }

  /** Notes the state before an edit. Edits in quick succession under one `streak` make one step. */
  record(before: State, streak?: string): void {
    const at = performance.now();
    const goesOn = this.#streak && this.#streak.name === streak && at - this.#streak.at < STREAK_MS;
    if (!goesOn) this.#past = [...this.#past.slice(1 - MOST_STEPS), before];
    this.#future = [];
    this.#streak = streak === undefined ? undefined : { name: streak, at };
  }

  endStreak(): void {
    this.#streak = undefined;
  }

  undo(present: State): State | undefined {
    return this.#step(this.#past, this.#future, present);
  }

  redo(present: State): State | undefined {
    return this.#step(this.#future, this.#past, present);
  }

  clear(): void {
    [this.#past, this.#future, this.#streak] = [[], [], undefined];
  }

  #step(from: State[], to: State[], present: State): State | undefined {
    this.endStreak();
    if (from.length > 0) to.push(present);
    return from.pop();
  }
}
