import {
  BOUNDARY,
  FANOUT,
  FLAGS,
  KIND,
  LUT,
  ORDER_COUNT,
  PAIR_BYTES,
  REGISTER_COUNT,
  SIZE,
  TABLE_LOW,
  VALUES_AT,
} from '../core/logic/optimiser/layout';
import {
  SCRATCH,
  drivers,
  field,
  item,
  order,
  outputCount,
  registers,
  setField,
  setItem,
  slotCount,
  spareList,
  spend,
  stride,
  trialValues,
  values,
  valuesOf,
  wanted,
} from './memory';

const DEPENDS: i32 = 1;
const CHANGED: i32 = 2;

function faninValues(lut: i32, index: i32): i32 {
  return field(field(lut, index), VALUES_AT);
}

/** The patterns that can reach one of the table entries that a nibble names, among those of the first two fan-ins. */
function reaching(nibble: i32): v128 {
  return v128.load(nibble & 0xf0, SCRATCH);
}

/**
 * Simulates one LUT in three-valued logic, exactly: it can be 1 where its fan-ins can address a 1 in its table. The 16
 * unions of the first two fan-ins' four minterms are tabulated, so that each nibble of the table costs one look-up and
 * no branch depends on the function. Returns whether the result differs from the LUT's settled values.
 */
function simulate(lut: i32, target: i32): bool {
  const size = field(lut, SIZE);
  const quarters = size <= 4 ? 1 : 1 << (size - 4);
  const a = faninValues(lut, 0);
  const b = faninValues(lut, 1);
  const c = faninValues(lut, 2);
  const d = faninValues(lut, 3);
  const e = faninValues(lut, 4);
  const f = faninValues(lut, 5);
  const settled = valuesOf(lut);
  let difference = i32x4.splat(0);
  for (let at = 0; at < stride; at += PAIR_BYTES) {
    const m0 = v128.and(v128.load(a + at), v128.load(b + at));
    const m1 = v128.and(v128.load(a + at, 16), v128.load(b + at));
    const m2 = v128.and(v128.load(a + at), v128.load(b + at, 16));
    const m3 = v128.and(v128.load(a + at, 16), v128.load(b + at, 16));
    const m01 = v128.or(m0, m1);
    const m23 = v128.or(m2, m3);
    v128.store(SCRATCH, m0, 16);
    v128.store(SCRATCH, m1, 32);
    v128.store(SCRATCH, m01, 48);
    v128.store(SCRATCH, m2, 64);
    v128.store(SCRATCH, v128.or(m2, m0), 80);
    v128.store(SCRATCH, v128.or(m2, m1), 96);
    v128.store(SCRATCH, v128.or(m2, m01), 112);
    v128.store(SCRATCH, m3, 128);
    v128.store(SCRATCH, v128.or(m3, m0), 144);
    v128.store(SCRATCH, v128.or(m3, m1), 160);
    v128.store(SCRATCH, v128.or(m3, m01), 176);
    v128.store(SCRATCH, m23, 192);
    v128.store(SCRATCH, v128.or(m23, m0), 208);
    v128.store(SCRATCH, v128.or(m23, m1), 224);
    v128.store(SCRATCH, v128.or(m23, m01), 240);
    const n0 = v128.and(v128.load(c + at), v128.load(d + at));
    const n1 = v128.and(v128.load(c + at, 16), v128.load(d + at));
    const n2 = v128.and(v128.load(c + at), v128.load(d + at, 16));
    const n3 = v128.and(v128.load(c + at, 16), v128.load(d + at, 16));
    let canBe0 = i32x4.splat(0);
    let canBe1 = i32x4.splat(0);
    for (let quarter = 0; quarter < quarters; quarter++) {
      const chosen = v128.and(v128.load(e + at + ((quarter & 1) << 4)), v128.load(f + at + ((quarter & 2) << 3)));
      const ones = field(lut, TABLE_LOW + (quarter >> 1)) >> ((quarter & 1) << 4);
      const zeros = ~ones;
      const low1 = v128.or(v128.and(n0, reaching(ones << 4)), v128.and(n1, reaching(ones)));
      const high1 = v128.or(v128.and(n2, reaching(ones >> 4)), v128.and(n3, reaching(ones >> 8)));
      const low0 = v128.or(v128.and(n0, reaching(zeros << 4)), v128.and(n1, reaching(zeros)));
      const high0 = v128.or(v128.and(n2, reaching(zeros >> 4)), v128.and(n3, reaching(zeros >> 8)));
      canBe1 = v128.or(canBe1, v128.and(chosen, v128.or(low1, high1)));
      canBe0 = v128.or(canBe0, v128.and(chosen, v128.or(low0, high0)));
    }
    const moved = v128.or(v128.xor(canBe0, v128.load(settled + at)), v128.xor(canBe1, v128.load(settled + at, 16)));
    difference = v128.or(difference, moved);
    v128.store(target + at, canBe0);
    v128.store(target + at, canBe1, 16);
  }
  spend(12 + (stride >> 5) * (5 + 4 * quarters));
  return v128.any_true(difference);
}

export function evaluate(lut: i32): bool {
  return simulate(lut, valuesOf(lut));
}

function faninFlags(lut: i32): i32 {
  return (
    field(field(lut, 0), FLAGS) |
    field(field(lut, 1), FLAGS) |
    field(field(lut, 2), FLAGS) |
    field(field(lut, 3), FLAGS) |
    field(field(lut, 4), FLAGS) |
    field(field(lut, 5), FLAGS)
  );
}

/**
 * Moves the signal and the LUTs that depend on it to the end of the order, and drops the LUTs that nothing reads.
 * The order then stays topological whichever earlier signals become the signal's fan-ins.
 */
export function isolate(signal: i32): void {
  const count = item(0, ORDER_COUNT);
  let kept = 0;
  let moved = 0;
  setField(signal, FLAGS, DEPENDS);
  for (let i = 0; i < count; i++) {
    const lut = item(order, i);
    const alive = i32(field(lut, FANOUT) > 0);
    const depends = (faninFlags(lut) | field(lut, FLAGS)) & alive;
    setField(lut, FLAGS, depends);
    setItem(order, kept, lut);
    setItem(spareList, moved, lut);
    kept += alive ^ depends;
    moved += depends;
  }
  setField(signal, FLAGS, 0);
  for (let i = 0; i < moved; i++) {
    const lut = item(spareList, i);
    setItem(order, kept + i, lut);
    setField(lut, FLAGS, 0);
  }
  setItem(0, BOUNDARY, kept);
  setItem(0, ORDER_COUNT, kept + moved);
  spend(20 + count * 3);
}

/** Simulates the isolated LUTs that a change of the signal reaches, into the settled values or the trial ones. */
function spread(signal: i32, bank: i32): void {
  const count = item(0, ORDER_COUNT);
  setField(signal, FLAGS, CHANGED);
  for (let i = item(0, BOUNDARY); i < count; i++) {
    const lut = item(order, i);
    if (faninFlags(lut) == 0 || !simulate(lut, bank + lut * stride)) continue;
    setField(lut, FLAGS, CHANGED);
    setField(lut, VALUES_AT, bank + lut * stride);
  }
  spend(10 + (count - item(0, BOUNDARY)) * 8);
}

function forget(signal: i32): void {
  setField(signal, FLAGS, 0);
  setField(signal, VALUES_AT, valuesOf(signal));
}

function forgetSpread(signal: i32): void {
  forget(signal);
  for (let i = item(0, BOUNDARY); i < item(0, ORDER_COUNT); i++) forget(item(order, i));
}

/** Brings the network up to date after the values of the isolated signal have changed. */
export function settle(signal: i32): void {
  spread(signal, values);
  forgetSpread(signal);
}

/** Adds to the demand's first half the patterns on which a driver may fail its sink. */
function addFaults(driver: i32, sink: i32, demand: i32): void {
  const got = field(driver, VALUES_AT);
  const want = wanted + sink * stride;
  for (let at = 0; at < stride; at += PAIR_BYTES) {
    const not0 = v128.and(v128.load(want + at), v128.load(got + at, 16));
    const not1 = v128.and(v128.load(want + at, 16), v128.load(got + at));
    v128.store(demand + at, v128.or(v128.load(demand + at), v128.or(not0, not1)));
  }
}

export function clear(demand: i32): void {
  for (let at = 0; at < stride; at += 16) v128.store(demand + at, i32x4.splat(0));
}

function faultsToDemand(signal: i32, demand: i32): void {
  const present = valuesOf(signal);
  for (let at = 0; at < stride; at += PAIR_BYTES) {
    const faults = v128.load(demand + at);
    v128.store(demand + at, v128.and(faults, v128.load(present + at)));
    v128.store(demand + at, v128.and(faults, v128.load(present + at, 16)), 16);
  }
}

/**
 * Learns where a signal matters, by making it unknown everywhere and seeing which patterns then fail. Simulation is
 * monotone, so any signal that keeps the present value on those patterns can stand in for it. What a register needs of
 * itself to compute its own input goes to the demand after the given one.
 */
export function probe(signal: i32, demand: i32): void {
  isolate(signal);
  const unknown = trialValues + signal * stride;
  for (let at = 0; at < stride; at += 16) v128.store(unknown + at, i32x4.splat(-1));
  setField(signal, VALUES_AT, unknown);
  spread(signal, trialValues);
  clear(demand);
  clear(demand + stride);
  for (let output = 0; output < outputCount; output++) {
    const driver = item(drivers, output);
    if (field(driver, FLAGS) != 0) addFaults(driver, slotCount + output, demand);
  }
  const registerCount = item(0, REGISTER_COUNT);
  for (let i = 0; i < registerCount; i++) {
    const register = item(registers, i);
    const driver = field(register, 0);
    if (field(driver, FLAGS) != 0 && field(register, FANOUT) > 0)
      addFaults(driver, register, register == signal ? demand + stride : demand);
  }
  faultsToDemand(signal, demand);
  if (field(signal, KIND) != LUT) faultsToDemand(signal, demand + stride);
  forgetSpread(signal);
  spend(40 + (outputCount + registerCount) * 2 + (stride >> 3));
}
