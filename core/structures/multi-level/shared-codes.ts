import { fewestBits } from '../../encoding/plain.ts';
import { intersectCubes, type Cube } from '../../logic/cube.ts';
import { cubeOn, type Border } from './lines.ts';
import { byState, numberIdentifiers, numberWithin } from './numbering.ts';

/** Codes for the identifiers, of which the output decoder reads the first bits and the state converter the last. */
export interface SharedCodes {
  readonly numbers: readonly number[];
  readonly width: number;
  readonly outputBits: number;
  readonly stateBits: number;
}

/** An identifier of one state, as the numbers of its microinstruction and its next state. */
type Pair = readonly [microinstruction: number, successor: number];

/** The placements that one state's search may try for one choice of widths. */
const MOST_TRIES = 2000;

/**
 * Codes for one state's identifiers, or nothing if none were found.
 *
 * A code is three numbers: bits that only the output decoder reads, bits that both read, and bits that only the
 * converter reads. The middle one names a Karnaugh map, whose rows are microinstructions and whose columns are next
 * states. So the pairs must be dealt out to the maps with none getting too many of either, and then each decoder sees
 * enough.
 */
function placeInMaps(pairs: readonly Pair[], ownBits: Pair, sharedBits: number): number[] | undefined {
  const maps: { sides: [number[], number[]] }[] = [];
  const codes: number[] = [];
  let tries = 0;
  const place = (at: number): boolean => {
    if (at === pairs.length) return true;
    const pair = pairs[at];
    // Empty maps are all alike, so one is enough to try.
    if (maps.length < 2 ** sharedBits && maps.at(-1)?.sides[0].length !== 0) maps.push({ sides: [[], []] });
    const options = maps
      .map(({ sides }, map) => ({ sides, map, lacks: [0, 1].filter((side) => !sides[side].includes(pair[side])) }))
      .filter(({ sides, lacks }) => lacks.every((side) => sides[side].length < 2 ** ownBits[side]))
      .sort((a, b) => a.lacks.length - b.lacks.length);
    for (const { sides, map, lacks } of options) {
      if (++tries > MOST_TRIES + pairs.length) return false;
      for (const side of lacks) sides[side].push(pair[side]);
      codes[at] = (((sides[0].indexOf(pair[0]) << sharedBits) | map) << ownBits[1]) | sides[1].indexOf(pair[1]);
      if (place(at + 1)) return true;
      for (const side of lacks) sides[side].pop();
    }
    return false;
  };
  return place(0) ? codes : undefined;
}

/** For each state, its identifiers by number. */
function pairsOf({ table, outputs }: Border, numbers: readonly number[]): Pair[][] {
  const merged = Array.from({ length: table.states }, (): { word: Cube; to: number }[] => []);
  table.rows.forEach(({ from, to }, row) => {
    if (numbers[row] < 0) return;
    const [word, known] = [cubeOn(outputs, row), merged[from].at(numbers[row])];
    merged[from][numbers[row]] = known
      ? { word: intersectCubes(known.word, word), to: Math.max(known.to, to) }
      : { word, to };
  });
  return merged.map((identifiers) => {
    const words = identifiers.map(({ word }) => word);
    const microinstructions = numberWithin(new Array<number>(words.length).fill(0), words).numbers;
    const anySuccessor = Math.max(0, ...identifiers.map(({ to }) => to));
    return identifiers.map(({ to }, at) => [Math.max(0, microinstructions[at]), to < 0 ? anySuccessor : to]);
  });
}

/** Tries the widths from the narrowest up. If nothing narrower is found, both decoders read plain binary codes whole. */
export function sharedCodes(border: Border): SharedCodes {
  const { numbers, width } = numberIdentifiers(border, byState(border));
  const states = pairsOf(border, numbers);
  const [leastOutputBits, leastStateBits] = [0, 1].map((side) =>
    fewestBits(Math.max(...states.map((pairs) => new Set(pairs.map((pair) => pair[side])).size))),
  );
  for (let sharedBits = 0; sharedBits < width; sharedBits++)
    for (let outputBits = Math.max(leastOutputBits, sharedBits); outputBits <= width; outputBits++) {
      const stateBits = width + sharedBits - outputBits;
      if (stateBits < leastStateBits) break;
      const codes: number[][] = [];
      for (const pairs of states) {
        const placed = placeInMaps(pairs, [outputBits - sharedBits, stateBits - sharedBits], sharedBits);
        if (!placed) break;
        codes.push(placed);
      }
      if (codes.length < states.length) continue;
      const recoded = border.table.rows.map(({ from }, row) => codes[from][numbers[row]] ?? -1);
      return { numbers: recoded, width, outputBits, stateBits };
    }
  return { numbers, width, outputBits: width, stateBits: width };
}
