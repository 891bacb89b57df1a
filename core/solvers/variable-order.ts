import { grown } from './grow.ts';

const DECAY = 0.95;
const RESCALE_ABOVE = 1e100;

/** VSIDS: a binary heap that offers first the variables that took part in recent conflicts. Variables count from 1. */
export class VariableOrder {
  activity = new Float64Array(0);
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

  /** `share` is the part of a conflict's reward to give. */
  bump(variable: number, share = 1): void {
    this.activity[variable] += share * this.increment;
    if (this.position[variable] > 1) this.raise(variable, this.position[variable]);
  }

  /** Lowers every activity, in effect, by making later rewards larger. */
  decay(): void {
    if ((this.increment /= DECAY) <= RESCALE_ABOVE) return;
    for (let variable = 0; variable < this.activity.length; variable++) this.activity[variable] /= RESCALE_ABOVE;
    this.increment /= RESCALE_ABOVE;
  }

  /** The most active variable without a value, of which there must be one. Those before it leave the heap. */
  next(values: Int8Array): number {
    while (values[2 * this.heap[1]] !== 0) this.pop();
    return this.heap[1];
  }

  pop(): void {
    const { heap, position, activity } = this;
    const top = heap[1];
    const last = heap[this.size];
    const size = --this.size;
    const own = activity[last];
    let at = 1;
    for (let child = 2; child <= size; child = at << 1) {
      if (child < size && activity[heap[child + 1]] > activity[heap[child]]) child++;
      if (activity[heap[child]] <= own) break;
      position[(heap[at] = heap[child])] = at;
      at = child;
    }
    position[(heap[at] = last)] = at;
    position[top] = 0;
  }

  private raise(variable: number, from: number): void {
    const { heap, position, activity } = this;
    const own = activity[variable];
    let at = from;
    for (; at > 1 && activity[heap[at >> 1]] < own; at >>= 1) position[(heap[at] = heap[at >> 1])] = at;
    position[(heap[at] = variable)] = at;
  }
}
