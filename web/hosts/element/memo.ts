/** Keeps the outcome of one piece of work for as long as its inputs stay the same. */
export class Memo<T> {
  #current: { inputs: unknown[]; value: Promise<T>; work: AbortController } | undefined;

  constructor(private readonly free: (value: T) => void = () => {}) {}

  /** New inputs abort the old work, and free what it gave. Failed work is tried again next time. */
  get(inputs: unknown[], load: (signal: AbortSignal) => Promise<T>): Promise<T> {
    const old = this.#current;
    if (old?.inputs.length === inputs.length && old.inputs.every((input, i) => input === inputs[i])) {
      return old.value;
    }
    this.clear();
    const work = new AbortController();
    const current = { inputs, work, value: load(work.signal) };
    this.#current = current;
    current.value.catch(() => this.#current === current && this.clear());
    return current.value;
  }

  clear(): void {
    this.#current?.work.abort();
    this.#current?.value.then(this.free, () => {});
    this.#current = undefined;
  }
}
