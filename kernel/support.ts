// Finding fan-ins for a demand. The signals chosen so far split the patterns by their values (an unknown value goes
// both ways); a block is a part that still holds both a pattern that needs 0 and one that needs 1. Level n of the
// stack has the blocks that the first n signals leave, and a support is complete when it leaves none.
import {
  BOUNDARY,
  FANOUT,
  ARRIVAL,
  PAIR_BYTES,
  PROJECTED_OFF,
  PROJECTED_ON,
  REGISTER_COUNT,
  SUPPORT,
} from '../core/logic/optimiser/layout';
import {
  SCRATCH,
  blocks,
  candidates,
  field,
  item,
  order,
  products,
  randomBelow,
  registers,
  setItem,
  shortlist,
  sourceCount,
  spend,
  stride,
  valuesOf,
} from './memory';
import { clear } from './simulation';

/** The index of each level's first block. */
const LEVEL_STARTS: i32 = SCRATCH + 512;
const FIRST_INPUT: i32 = 2;
let candidateCount: i32 = 0;

export function blockCount(level: i32): i32 {
  return item(LEVEL_STARTS, level + 1) - item(LEVEL_STARTS, level);
}

export function blockAt(level: i32, index: i32): i32 {
  return blocks + (item(LEVEL_STARTS, level) + index) * stride;
}

/** Offers the inputs, the registers, and the LUTs that arrive in time and do not depend on the isolated signal. */
export function gatherCandidates(latest: i32): void {
  let count = 0;
  for (let input = FIRST_INPUT; input < sourceCount; input++) setItem(candidates, count++, input);
  for (let i = 0; i < item(0, REGISTER_COUNT); i++) {
    setItem(candidates, count, item(registers, i));
    count += i32(field(item(registers, i), FANOUT) > 0);
  }
  const boundary = item(0, BOUNDARY);
  for (let i = 0; i < boundary; i++) {
    setItem(candidates, count, item(order, i));
    count += i32(field(item(order, i), ARRIVAL) <= latest);
  }
  candidateCount = count;
  spend(10 + count);
}

export function offer(signal: i32): void {
  setItem(candidates, candidateCount++, signal);
}

/** Takes a signal off the candidates, and says whether it was one. */
export function withhold(signal: i32): bool {
  spend(10 + (candidateCount >> 2));
  for (let i = 0; i < candidateCount; i++) {
    if (item(candidates, i) != signal) continue;
    setItem(candidates, i, item(candidates, --candidateCount));
    return true;
  }
  return false;
}

/** Copies the part of a demand on which a rail is set, and says whether that is a block. */
function narrow(demand: i32, rail: i32, target: i32): bool {
  let anyOff = i32x4.splat(0);
  let anyOn = i32x4.splat(0);
  for (let at = 0; at < stride; at += PAIR_BYTES) {
    const off = v128.and(v128.load(demand + at), v128.load(rail + at));
    const on = v128.and(v128.load(demand + at, 16), v128.load(rail + at));
    v128.store(target + at, off);
    v128.store(target + at, on, 16);
    anyOff = v128.or(anyOff, off);
    anyOn = v128.or(anyOn, on);
  }
  return bool(i32(v128.any_true(anyOff)) & i32(v128.any_true(anyOn)));
}

/** Starts on a demand, with an empty support. */
export function begin(demand: i32): void {
  setItem(LEVEL_STARTS, 1, i32(narrow(demand, valuesOf(0), blocks)));
}

/** Makes a signal the support's member at this level. Returns how many blocks are left. */
export function refine(level: i32, signal: i32): i32 {
  const first = item(LEVEL_STARTS, level);
  const last = item(LEVEL_STARTS, level + 1);
  const rails = valuesOf(signal);
  let next = last;
  for (let block = first; block < last; block++) {
    next += i32(narrow(blocks + block * stride, rails, blocks + next * stride));
    next += i32(narrow(blocks + block * stride, rails + 16, blocks + next * stride));
  }
  setItem(LEVEL_STARTS, level + 2, next);
  setItem(0, SUPPORT + level, signal);
  spend(15 + (last - first) * (5 + (stride >> 4)));
  return next - last;
}

/** A random pattern of one half of a block, as a bit offset into a signal's values. */
function randomPattern(half: i32): i32 {
  const words = stride >> 4;
  let index = randomBelow(words);
  let offset = ((index >> 1) << 5) | ((index & 1) << 3);
  while (load<u64>(half + offset) == 0) {
    index = index + 1 == words ? 0 : index + 1;
    offset = ((index >> 1) << 5) | ((index & 1) << 3);
  }
  const turn = randomBelow(64);
  return (offset << 3) + ((i32(ctz(rotr(load<u64>(half + offset), u64(turn)))) + turn) & 63);
}

/** Shortlists the signals that tell apart two random patterns of a block. If none does, the list stays as it was. */
function sift(level: i32, list: i32, count: i32): i32 {
  const block = blockAt(level, randomBelow(blockCount(level)));
  const off = randomPattern(block);
  const on = randomPattern(block + 16);
  const offAt = valuesOf(0) + (off >> 3);
  const onAt = valuesOf(0) + (on >> 3);
  const first = item(shortlist, 0);
  let kept = 0;
  for (let i = 0; i < count; i++) {
    const signal = item(list, i);
    const at = signal * stride;
    const both0 = (i32(load<u8>(offAt + at)) >> (off & 7)) & (i32(load<u8>(onAt + at)) >> (on & 7));
    const both1 = (i32(load<u8>(offAt + at, 16)) >> (off & 7)) & (i32(load<u8>(onAt + at, 16)) >> (on & 7));
    setItem(shortlist, kept, signal);
    kept += ~(both0 | both1) & 1;
  }
  if (kept == 0) setItem(shortlist, 0, first);
  spend(40 + count + (count >> 1));
  return kept;
}

/** Finds one signal that leaves no block, if there is one: each that fails yields a pair to sift the rest with. */
function finish(level: i32): bool {
  let count = sift(level, candidates, candidateCount);
  for (let round = 0; round < 3 && count > 1; round++) count = sift(level, shortlist, count);
  while (count > 0) {
    if (refine(level, item(shortlist, randomBelow(count))) == 0) return true;
    count = sift(level + 1, shortlist, count);
  }
  return false;
}

/**
 * Completes a support of `level` signals to at most `most`. Each step takes a signal that separates several random
 * pairs in a row, and tries again up to `tries` times. Returns the support's size, or -1.
 */
export function complete(level: i32, most: i32, tries: i32, greed: i32): i32 {
  if (blockCount(level) == 0) return level;
  if (level >= most) return -1;
  if (level == most - 1) return finish(level) ? most : -1;
  for (let attempt = 0; attempt < tries; attempt++) {
    let count = sift(level, candidates, candidateCount);
    if (count == 0) return -1;
    for (let round = randomBelow(greed); round > 0 && count > 1; round--) {
      const left = sift(level, shortlist, count);
      if (left > 0) count = left;
    }
    refine(level, item(shortlist, randomBelow(count)));
    const size = complete(level + 1, most, most - level > 3 ? tries : max(1, tries - 1), greed);
    if (size >= 0) return size;
  }
  return -1;
}

function overlap(a: i32, b: i32): bool {
  let any = i32x4.splat(0);
  for (let at = 0; at < stride; at += PAIR_BYTES) any = v128.or(any, v128.and(v128.load(a + at), v128.load(b + at)));
  return v128.any_true(any);
}

function agreement(half: i32, rail: i32): i32 {
  let count: u64 = 0;
  for (let at = 0; at < stride; at += PAIR_BYTES)
    count +=
      popcnt(load<u64>(half + at) & load<u64>(rail + at)) + popcnt(load<u64>(half + at, 8) & load<u64>(rail + at, 8));
  return i32(count);
}

/**
 * Writes the demand on one new signal that would resolve all blocks of a level. Each block may take either polarity;
 * it takes the one nearer to the guide's values, unless it shares patterns with earlier blocks. False on a clash.
 */
export function mergeBlocks(level: i32, guide: i32, demand: i32): bool {
  const rails = valuesOf(guide);
  clear(demand);
  for (let index = 0; index < blockCount(level); index++) {
    const block = blockAt(level, index);
    const straight = !overlap(block, demand + 16) && !overlap(block + 16, demand);
    const crossed = !overlap(block, demand) && !overlap(block + 16, demand + 16);
    if (!straight && !crossed) return false;
    const alike = agreement(block, rails) + agreement(block + 16, rails + 16);
    const unlike = agreement(block, rails + 16) + agreement(block + 16, rails);
    const turn = !straight || (crossed && guide != 0 && unlike > alike) ? 16 : 0;
    for (let at = 0; at < stride; at += PAIR_BYTES) {
      v128.store(demand + at, v128.or(v128.load(demand + at), v128.load(block + at + turn)));
      v128.store(demand + at, v128.or(v128.load(demand + at, 16), v128.load(block + at + 16 - turn)), 16);
    }
    spend(30 + (stride >> 2));
  }
  return true;
}

function supportRail(index: i32, size: i32, minterm: i32): i32 {
  return valuesOf(index < size ? item(0, SUPPORT + index) : 0) + ((minterm & 1) << 4);
}

function minterms(first: i32, second: i32, third: i32): v128 {
  return v128.and(v128.and(v128.load(first), v128.load(second)), v128.load(third));
}

/** The table entries, of the eight that the first three signals address, which half a demand can reach. */
function reachedEntries(half: i32, d: i32, e: i32, f: i32): i32 {
  let r0 = i32x4.splat(0);
  let r1 = r0;
  let r2 = r0;
  let r3 = r0;
  let r4 = r0;
  let r5 = r0;
  let r6 = r0;
  let r7 = r0;
  for (let at = 0; at < stride; at += PAIR_BYTES) {
    const chosen = v128.and(v128.load(half + at), minterms(d + at, e + at, f + at));
    const low = products + at * 4;
    r0 = v128.or(r0, v128.and(chosen, v128.load(low)));
    r1 = v128.or(r1, v128.and(chosen, v128.load(low, 16)));
    r2 = v128.or(r2, v128.and(chosen, v128.load(low, 32)));
    r3 = v128.or(r3, v128.and(chosen, v128.load(low, 48)));
    r4 = v128.or(r4, v128.and(chosen, v128.load(low, 64)));
    r5 = v128.or(r5, v128.and(chosen, v128.load(low, 80)));
    r6 = v128.or(r6, v128.and(chosen, v128.load(low, 96)));
    r7 = v128.or(r7, v128.and(chosen, v128.load(low, 112)));
  }
  return (
    i32(v128.any_true(r0)) |
    (i32(v128.any_true(r1)) << 1) |
    (i32(v128.any_true(r2)) << 2) |
    (i32(v128.any_true(r3)) << 3) |
    (i32(v128.any_true(r4)) << 4) |
    (i32(v128.any_true(r5)) << 5) |
    (i32(v128.any_true(r6)) << 6) |
    (i32(v128.any_true(r7)) << 7)
  );
}

/** Finds the table entries, over the support's first `size` signals, that a demand needs to be 0 and to be 1. */
export function project(demand: i32, size: i32): void {
  for (let low = 0; low < 8; low++) {
    const a = supportRail(0, size, low);
    const b = supportRail(1, size, low >> 1);
    const c = supportRail(2, size, low >> 2);
    for (let at = 0; at < stride; at += PAIR_BYTES)
      v128.store(products + at * 4 + low * 16, minterms(a + at, b + at, c + at));
  }
  store<u64>(PROJECTED_OFF * 4, 0);
  store<u64>(PROJECTED_ON * 4, 0);
  const bytes = size <= 3 ? 1 : 1 << (size - 3);
  for (let high = 0; high < bytes; high++) {
    const d = supportRail(3, size, high);
    const e = supportRail(4, size, high >> 1);
    const f = supportRail(5, size, high >> 2);
    store<u8>(PROJECTED_OFF * 4 + high, reachedEntries(demand, d, e, f));
    store<u8>(PROJECTED_ON * 4 + high, reachedEntries(demand + 16, d, e, f));
  }
  spend(40 + bytes * (16 + (stride >> 3)));
}
