import { fingerprint } from "./fingerprint.js";

const MOST_BYTES = 64_000_000;
/** What an entry is taken to cost beside its arrays, so that small ones cannot pile up without end. */
const LEAST_BYTES = 100_000;

/** The place of one piece of work. */
export interface Slot<Value> {
  get(): Value | undefined;
  set(value: Value): void;
}

function bytesOf(value: unknown): number {
  const arrays = Object.values(value ?? {}).filter((part) => ArrayBuffer.isView(part));
  return arrays.reduce((sum, { buffer }) => sum + buffer.byteLength, LEAST_BYTES);
}

/**
 * Work that outlasts a run, for a host that assesses one table again and again. It is filed under everything that
 * it was computed from, so what is found here is what a fresh run would give. The least recently used goes first.
 */
export class KeptWork {
  readonly #entries = new Map<string, unknown>();
  #bytes = 0;

  constructor(private readonly mostBytes = MOST_BYTES) {}

  slot<Value extends object>(inputs: unknown): Slot<Value> {
    const key = fingerprint(inputs);
    return {
      get: () => {
        const value = this.#entries.get(key);
        if (value !== undefined) this.#put(key, value);
        return value as Value | undefined;
      },
      set: (value) => this.#put(key, value),
    };
  }

  #put(key: string, value: unknown): void {
    this.#drop(key);
    this.#entries.set(key, value);
    this.#bytes += bytesOf(value);
    for (const oldest of this.#entries.keys()) {
      if (this.#bytes <= this.mostBytes) return;
      this.#drop(oldest);
    }
  }

  #drop(key: string): void {
    if (this.#entries.has(key)) this.#bytes -= bytesOf(this.#entries.get(key));
    this.#entries.delete(key);
  }
}
