// The kernel is AssemblyScript: the optimiser's inner loops, on 128 patterns at a time.
import {
  DEMANDS,
  DEMANDS_AREA,
  DRIVERS_AREA,
  HEADER_FIELDS,
  NODES_AREA,
  NODE_FIELDS,
  ORDER_AREA,
  PAIR_BYTES,
  REGISTERS_AREA,
  VALUES_AREA,
  VALUES_AT,
} from '../core/logic/optimiser/layout';

export const SCRATCH: i32 = HEADER_FIELDS * 4;
const SCRATCH_BYTES: i32 = 1024;
/** Each of the seven levels of a support search has at most twice the blocks of the one before. */
const MOST_BLOCKS: i32 = 127;

/** The bytes of one signal's values, or of one demand. */
export let stride: i32 = 0;
export let sourceCount: i32 = 0;
export let outputCount: i32 = 0;
export let slotCount: i32 = 0;
export let order: i32 = 0;
export let registers: i32 = 0;
export let drivers: i32 = 0;
export let candidates: i32 = 0;
export let shortlist: i32 = 0;
export let spareList: i32 = 0;
export let values: i32 = 0;
export let trialValues: i32 = 0;
export let wanted: i32 = 0;
export let demands: i32 = 0;
export let products: i32 = 0;
export let blocks: i32 = 0;

const NODES: i32 = SCRATCH + SCRATCH_BYTES;
const MULTIPLIER: u64 = (u64(0x5851f42d) << 32) | 0x4c957f2d;
let top: i32 = 0;
let work: f64 = 0;
let randomState: u64 = 0;

function take(bytes: i32): i32 {
  const start = top;
  top += (bytes + 63) & ~63;
  return start;
}

/** Lays out and clears the memory for one network. False if the machine has too little. */
export function allocate(vectors: i32, slots: i32, sources: i32, outputs: i32, seed: i32): bool {
  stride = vectors * PAIR_BYTES;
  sourceCount = sources;
  outputCount = outputs;
  slotCount = slots;
  top = NODES;
  take(slots * NODE_FIELDS * 4);
  order = take(slots * 4);
  registers = take(slots * 4);
  drivers = take(outputs * 4);
  candidates = take(slots * 4);
  shortlist = take(slots * 4);
  spareList = take(slots * 4);
  values = take(slots * stride);
  trialValues = take(slots * stride);
  wanted = take((slots + outputs) * stride);
  demands = take(DEMANDS * stride);
  products = take(4 * stride);
  blocks = take((MOST_BLOCKS + 2) * stride);
  const missing = (top >> 16) + 1 - memory.size();
  if (missing > 0 && memory.grow(missing) < 0) return false;
  memory.fill(0, 0, top);
  for (let signal = 0; signal < slots; signal++) setField(signal, VALUES_AT, valuesOf(signal));
  work = 0;
  randomState = u64(seed);
  return true;
}

export function addressOf(area: i32): i32 {
  if (area == NODES_AREA) return NODES;
  if (area == ORDER_AREA) return order;
  if (area == REGISTERS_AREA) return registers;
  if (area == DRIVERS_AREA) return drivers;
  if (area == VALUES_AREA) return values;
  return area == DEMANDS_AREA ? demands : wanted;
}

export function field(signal: i32, index: i32): i32 {
  return load<i32>(signal * NODE_FIELDS * 4 + index * 4, NODES);
}

export function setField(signal: i32, index: i32, value: i32): void {
  store<i32>(signal * NODE_FIELDS * 4 + index * 4, value, NODES);
}

export function item(list: i32, index: i32): i32 {
  return load<i32>(list + index * 4);
}

export function setItem(list: i32, index: i32, value: i32): void {
  store<i32>(list + index * 4, value);
}

export function valuesOf(signal: i32): i32 {
  return values + signal * stride;
}

/** Counts work, in units of roughly one nanosecond of a present-day core. */
export function spend(units: i32): void {
  work += f64(units);
}

export function workDone(): f64 {
  return work;
}

export function randomBelow(limit: i32): i32 {
  randomState = randomState * MULTIPLIER + 1;
  return i32(((randomState >> 32) * u64(limit)) >> 32);
}
