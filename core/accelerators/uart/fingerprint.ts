import type { Module } from '../../rtl/module.ts';
import { rtlVerilog } from '../../rtl/verilog.ts';
import { packed } from '../bytes.ts';

/** As the first byte after a reset, it asks a board for its fingerprint. */
export const ASK_FINGERPRINT = 0xff;

/** The 64-bit FNV-1a hash of an ASCII text, lowest byte first. It is kept in halves, as its prime is 2^40 + 0x1b3. */
export function fnv1a(text: string): Uint8Array {
  let [high, low] = [0xcbf29ce4, 0x84222325];
  for (let at = 0; at < text.length; at++) {
    low = (low ^ text.charCodeAt(at)) >>> 0;
    const product = low * 0x1b3;
    high = (high * 0x1b3 + (low << 8) + Math.floor(product / 2 ** 32)) >>> 0;
    low = product >>> 0;
  }
  return packed([
    [low, 32],
    [high, 32],
  ]);
}

/** It comes from the whole circuit, so it tells apart all that could change an answer, in any architecture. */
export function fingerprintOf(unit: Module): Uint8Array {
  return fnv1a(rtlVerilog(unit));
}
