/** A set of integers, as sorted ranges that do not touch. It only allocates when it has more of them than ever. */
export class Ranges {
  /** How many integers it holds. */
  total = 0;
  /** The start and the end of each range. */
  private bounds = new Int32Array(256);
  private length = 0;

  /** None of them may be in the set. */
  add(start: number, end: number): void {
    this.total += end - start;
    const at = this.indexPast(start);
    const joinsLeft = at > 0 && this.bounds[at - 1] === start;
    const joinsRight = at < this.length && this.bounds[at] === end;
    if (joinsLeft && joinsRight) this.close(at - 1);
    else if (joinsLeft) this.bounds[at - 1] = end;
    else if (joinsRight) this.bounds[at] = start;
    else this.open(at, start, end);
  }

  /** Removes those from `start` to `end` that it has. */
  remove(start: number, end: number): void {
    for (let at = this.indexPast(start); at < this.length && this.bounds[at] < end; at = this.indexPast(start)) {
      const first = this.bounds[at];
      const last = this.bounds[at + 1];
      this.total -= Math.min(last, end) - Math.max(first, start);
      if (first < start && last > end) this.open(at + 1, start, end);
      else if (first < start) this.bounds[at + 1] = start;
      else if (last > end) this.bounds[at] = end;
      else this.close(at);
    }
  }

  /** The start of the lowest range that is at least `size` long, or -1. */
  firstFit(size: number): number {
    const { bounds } = this;
    for (let at = 0; at < this.length; at += 2) if (bounds[at + 1] - bounds[at] >= size) return bounds[at];
    return -1;
  }

  /** The lowest member from `from` on, or -1. */
  next(from: number): number {
    const at = this.indexPast(from);
    return at < this.length ? Math.max(from, this.bounds[at]) : -1;
  }

  /** Where the range that holds this member ends. */
  endOf(member: number): number {
    return this.bounds[this.indexPast(member) + 1];
  }

  longest(): number {
    let most = 0;
    for (let at = 0; at < this.length; at += 2) most = Math.max(most, this.bounds[at + 1] - this.bounds[at]);
    return most;
  }

  /** The index of the start of the first range that ends past `value`. */
  private indexPast(value: number): number {
    let low = 0;
    for (let high = this.length >> 1; low < high; ) {
      const middle = (low + high) >> 1;
      if (this.bounds[2 * middle + 1] > value) high = middle;
      else low = middle + 1;
    }
    return 2 * low;
  }

  /** Inserts two bounds. */
  private open(at: number, first: number, second: number): void {
    if (this.length === this.bounds.length) {
      const larger = new Int32Array(2 * this.length);
      larger.set(this.bounds);
      this.bounds = larger;
    }
    this.bounds.copyWithin(at + 2, at, this.length);
    this.bounds[at] = first;
    this.bounds[at + 1] = second;
    this.length += 2;
  }

  /** Deletes two bounds. */
  private close(at: number): void {
    this.bounds.copyWithin(at, at + 2, this.length);
    this.length -= 2;
  }
}
