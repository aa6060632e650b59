import type { NumberColumn } from "../types.js";

const ZERO = 48;

const lowestOf = (bits: number) => 31 - Math.clz32(bits & -bits);
const hasSeveral = (bits: number) => (bits & (bits - 1)) !== 0;

/** Watches a column's plain numbers for zeros that pad them. It is on every cell's path, so it keeps bits alone. */
export class Padding {
  /** A bit for each number of digits that a cell has had before its mark, and after it. */
  private before = 0;
  private after = 0;
  private leading = false;
  private trailing = false;

  see(bytes: Uint8Array, start: number, end: number, decimals: number): void {
    const digits = decimals > 0 ? end - start - decimals - 1 : end - start;
    this.before |= 1 << digits;
    this.after |= 1 << decimals;
    if (digits > 1 && bytes[start] === ZERO) this.leading = true;
    if (decimals > 0 && bytes[end - 1] === ZERO) this.trailing = true;
  }

  seeOneDigit(): void {
    this.before |= 1 << 1;
    this.after |= 1 << 0;
  }

  get widths(): NumberColumn["padding"] {
    if (this.isUneven || !(this.leading || this.trailing)) return undefined;
    return {
      digits: this.leading ? lowestOf(this.before) : 1,
      decimals: this.trailing ? lowestOf(this.after) : 0,
    };
  }

  /** Whether two cells may differ in zeros alone. Zeros that pad every cell to one width merge nothing. */
  get isUneven(): boolean {
    return (this.leading && hasSeveral(this.before)) || (this.trailing && hasSeveral(this.after));
  }
}
