/** The first index below `length` whose value is at least `wanted`, or `length`. Values must rise. */
export function firstAtLeast(length: number, valueAt: (index: number) => number, wanted: number): number {
  let low = 0;
  let high = length;
  while (low < high) {
    const middle = (low + high) >>> 1;
    if (valueAt(middle) < wanted) low = middle + 1;
    else high = middle;
  }
  return low;
}

/** Record numbers in rising order, each once, outside the garbage collector's heap. */
export class NumberList {
  length = 0;
  private values = new Float64Array(16);
  private start = 0;

  at(index: number): number {
    return this.values[this.start + index];
  }

  /** The index of `n`, or of the first number after it. */
  indexFrom(n: number): number {
    return firstAtLeast(this.length, (index) => this.at(index), n);
  }

  has(n: number): boolean {
    const index = this.indexFrom(n);
    return index < this.length && this.at(index) === n;
  }

  add(n: number): void {
    const isLast = this.length === 0 || n > this.at(this.length - 1);
    if (!isLast && this.has(n)) return;
    if (this.start + this.length === this.values.length) this.regrow();
    const end = this.start + this.length;
    const at = isLast ? end : this.start + this.indexFrom(n);
    if (!isLast) this.values.copyWithin(at + 1, at, end);
    this.values[at] = n;
    this.length++;
  }

  copy(): Float64Array {
    return this.values.slice(this.start, this.start + this.length);
  }

  dropBefore(n: number): void {
    const count = this.indexFrom(n);
    this.start += count;
    this.length -= count;
  }

  private regrow(): void {
    const values = new Float64Array(16 + Math.ceil(this.length * 1.5));
    values.set(this.copy());
    this.values = values;
    this.start = 0;
  }
}
