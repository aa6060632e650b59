/** Something in the core's memory, which its owner must delete. */
export interface Handle {
  delete(): void;
}

/** A solved problem. */
export type ModelHandle = Handle;

export function using<Held extends Handle, Value>(handle: Held, work: (handle: Held) => Value): Value {
  try {
    return work(handle);
  } finally {
    handle.delete();
  }
}
