import { OptionError } from '../../core/method.ts';

const PINS_1K = {
  tq144: 96,
  vq100: 72,
  cb132: 95,
  cm121: 95,
  cb121: 92,
  qn84: 67,
  cm81: 63,
  cb81: 62,
  cm49: 35,
  cm36: 25,
  swg16tr: 10,
};
const PINS_4K = { tq144: 107, cm225: 167, cb132: 95, bg121: 93, cm121: 93, cm81: 63 };
const PINS_8K = { ct256: 206, cm225: 178, cb132: 95, bg121: 93, cm121: 93, cm81: 63 };
const PINS_ULTRA_PLUS = { sg48: 39, uwg30: 21 };

/** The user pins of each part in each package, as IceStorm lists them. The first package is the default. */
export const ICE40_PINS: Readonly<Record<string, Readonly<Record<string, number>>>> = {
  lp384: { qn32: 21, cm49: 37, cm36: 25 },
  lp1k: PINS_1K,
  lp4k: PINS_4K,
  lp8k: PINS_8K,
  hx1k: PINS_1K,
  hx4k: PINS_4K,
  hx8k: PINS_8K,
  up3k: PINS_ULTRA_PLUS,
  up5k: PINS_ULTRA_PLUS,
  u1k: { sg48: 39 },
  u2k: { sg48: 39 },
  u4k: { sg48: 39 },
};

/** The die that a part is, by the name of its chip database. */
export function dieOf(part: string): string {
  if (part.startsWith('u')) return part.startsWith('up') ? '5k' : 'u4k';
  return part.slice(2).replace('4k', '8k');
}

/** The logic cells and the 4 Kbit block RAMs of each die. */
export const ICE40_CAPACITY: Readonly<Record<string, { readonly cells: number; readonly brams: number }>> = {
  '384': { cells: 384, brams: 0 },
  '1k': { cells: 1280, brams: 16 },
  u4k: { cells: 3520, brams: 20 },
  '5k': { cells: 5280, brams: 30 },
  '8k': { cells: 7680, brams: 32 },
};

function choose(table: object, name: string, what: string): string {
  if (Object.hasOwn(table, name)) return name;
  throw new OptionError(`unknown ${what} '${name}'; choose one of ${Object.keys(table).join(', ')}`);
}

/** Takes `HX8K` and `iCE40HX8K` alike. */
export function findIce40Part(partName: string, packageName: string): { part: string; package: string; pins: number } {
  const part = choose(ICE40_PINS, partName.toLowerCase().replace(/^ice40-?/, ''), 'iCE40 part');
  const packages = ICE40_PINS[part];
  const chosen = choose(packages, packageName.toLowerCase() || Object.keys(packages)[0], `${part} package`);
  return { part, package: chosen, pins: packages[chosen] };
}
