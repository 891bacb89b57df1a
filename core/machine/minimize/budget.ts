/** An allowance of work. Counting steps rather than time gives the same result on every run. */
export class Budget {
  left: number;

  constructor(steps: number) {
    this.left = steps;
  }

  get exhausted(): boolean {
    return this.left <= 0;
  }

  /** Returns whether the allowance covered it. */
  spend(steps: number): boolean {
    return (this.left -= steps) >= 0;
  }
}
