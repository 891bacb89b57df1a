import { grown } from './grow.ts';

const DECAY = 0.95;
const RESCALE_ABOVE = 1e100;

/** VSIDS: a binary heap that offers first the variables that took part in recent conflicts. Variables count from 1. */
export class VariableOrder {
  private activity = new Float64Array(0);
  /** The root is at 1, so that position 0 can mean "not in the heap". */
  private heap = new Int32Array(0);
  private position = new Int32Array(0);
  private size = 0;
  private increment = 1;

  reserve(variables: number): void {
    this.activity = grown(this.activity, variables);
    this.heap = grown(this.heap, variables);
    this.position = grown(this.position, variables);
  }

  insert(variable: number): void {
    if (this.position[variable] === 0) this.raise(variable, ++this.size);
  }

  bump(variable: number): void {
    if ((this.activity[variable] += this.increment) > RESCALE_ABOVE) {
      for (let other = 0; other < this.activity.length; other++) this.activity[other] /= RESCALE_ABOVE;
      this.increment /= RESCALE_ABOVE;
    }
    if (this.position[variable] !== 0) this.raise(variable, this.position[variable]);
  }

  decay(): void {
    this.increment /= DECAY;
  }

  /** Removes the most active variable; 0 if there is none. */
  pop(): number {
    if (this.size === 0) return 0;
    const { heap, position, activity } = this;
    const top = heap[1];
    const last = heap[this.size--];
    let at = 1;
    for (let child = 2; child <= this.size; child = 2 * at) {
      if (child < this.size && activity[heap[child + 1]] > activity[heap[child]]) child++;
      if (activity[heap[child]] <= activity[last]) break;
      position[(heap[at] = heap[child])] = at;
      at = child;
    }
    position[(heap[at] = last)] = at;
    position[top] = 0;
    return top;
  }

  private raise(variable: number, from: number): void {
    const { heap, position, activity } = this;
    let at = from;
    for (; at > 1 && activity[heap[at >> 1]] < activity[variable]; at >>= 1) position[(heap[at] = heap[at >> 1])] = at;
    position[(heap[at] = variable)] = at;
  }
}
