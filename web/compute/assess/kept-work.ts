import { fingerprint } from "./fingerprint.js";

const MOST_BYTES = 64_000_000;
/** What an entry is taken to cost beside its arrays, so that small ones cannot pile up without end. */
const LEAST_BYTES = 100_000;

/** The place of one piece of work. */
export interface Slot<Value> {
  get(): Value | undefined;
  set(value: Value): void;
}

function arrayBytesIn(value: unknown): number {
  if (ArrayBuffer.isView(value)) return value.buffer.byteLength;
  return typeof value === "object"
    ? Object.values(value ?? {}).reduce((sum, part) => sum + arrayBytesIn(part), 0)
    : 0;
}

/**
 * Work that outlasts a run, for a host that assesses one table again and again. It is filed under everything that
 * it was computed from, so what is found here is what a fresh run would give. The least recently used goes first.
 */
export class KeptWork {
  readonly #entries = new Map<string, { value: unknown; bytes: number }>();
  #bulky = new Map<string, unknown>();
  #bytes = 0;

  constructor(private readonly mostBytes = MOST_BYTES) {}

  slot<Value extends object>(inputs: unknown): Slot<Value> {
    const key = fingerprint(inputs);
    return {
      get: () => {
        const value = this.#entries.get(key)?.value;
        if (value !== undefined) this.#put(key, value);
        return value as Value | undefined;
      },
      set: (value) => this.#put(key, value),
    };
  }

  /** For what has a value per row, and so outlasts only the runs that ask for it again. All else of the kind goes. */
  bulkySlots<Value>(inputs: unknown[]): Slot<Value>[] {
    const keys = inputs.map(fingerprint);
    const entries = new Map(keys.map((key) => [key, this.#bulky.get(key)]));
    this.#bulky = entries;
    return keys.map((key) => ({
      get: () => entries.get(key) as Value | undefined,
      set: (value) => void entries.set(key, value),
    }));
  }

  #put(key: string, value: unknown): void {
    this.#drop(key);
    const bytes = LEAST_BYTES + arrayBytesIn(value);
    this.#entries.set(key, { value, bytes });
    this.#bytes += bytes;
    for (const oldest of this.#entries.keys()) {
      if (this.#bytes <= this.mostBytes) return;
      this.#drop(oldest);
    }
  }

  #drop(key: string): void {
    this.#bytes -= this.#entries.get(key)?.bytes ?? 0;
    this.#entries.delete(key);
  }
}
