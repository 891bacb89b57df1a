// The states that a sheet's rows name, with their codes and the reset state.
import { ANY_STATE, type State } from '../../machine/machine.ts';
import { type Findings, quoted } from '../findings.ts';
import { meansAnyState } from '../kiss2-reader.ts';
import { isUndecoded, NOT_UTF8 } from '../text.ts';
import { type Cell, isMarked, unmarkedName } from './sheet.ts';

const DASH = /^[-\u2010-\u2015\u2212]+$/;

/** Names with the same key look alike, or differ only as a spreadsheet's corrections make them. */
export const likenessKey = (name: string): string =>
  name
    .normalize('NFKC')
    .toLowerCase()
    .replace(/[.,:]$/, '');

export class SheetStates {
  readonly states: State[] = [];
  reset: number | undefined;
  private readonly indexes = new Map<string, number>();
  private readonly spellings = new Map<string, Cell>();
  private readonly placed = new Set<number>();
  private readonly findings: Findings;

  constructor(findings: Findings) {
    this.findings = findings;
  }

  /** A state stands at its first own row, where it has one. */
  present(cell: Cell): number {
    if (cell.text === '' || DASH.test(cell.text)) {
      const message = 'this row names no state, which could mean the one above or any';
      this.findings.error(
        cell.place,
        'empty-cell',
        message,
        "repeat the state's name in every row, or write * for any",
      );
      return ANY_STATE;
    }
    const state = this.indexOf(cell);
    if (state !== ANY_STATE && !this.placed.has(state))
      this.states[state] = { ...this.states[state], place: cell.place };
    this.placed.add(state);
    return state;
  }

  next(cell: Cell): number {
    if (cell.text !== '') return DASH.test(cell.text) ? ANY_STATE : this.indexOf(cell);
    const message = "this row names no next state, which could mean to stay or don't care";
    this.findings.error(cell.place, 'empty-cell', message, "write the state's name, or * for don't care");
    return ANY_STATE;
  }

  markReset(state: number, { text, place }: Cell): void {
    if (/^(|0|no|false|-)$/i.test(text)) return;
    if (!/^(1|x|yes|true)$/i.test(text))
      this.findings.error(place, 'reset-state', `${quoted(text)} is neither yes nor no`, 'write yes, or nothing');
    else if (state === ANY_STATE || (this.reset ??= state) !== state)
      this.findings.error(place, 'reset-state', 'a table has exactly one reset state', 'mark the rows of one state');
  }

  giveCode(state: number, code: string, { place }: Cell): void {
    if (state === ANY_STATE || code.includes('-'))
      this.findings.error(place, 'state-code', 'a code is the bits of one state', 'write it as in 0b010');
    else if ((this.states[state].code ?? code) !== code)
      this.findings.error(place, 'state-code', `state ${quoted(this.states[state].name)} has two codes`, 'keep one');
    else this.states[state] = { ...this.states[state], code };
  }

  private indexOf(cell: Cell): number {
    if (meansAnyState(cell.text)) return ANY_STATE;
    const name = isMarked(cell.text) ? unmarkedName(cell.text) : cell.text.normalize();
    const known = this.indexes.get(name);
    if (known !== undefined) return known;
    this.checkNewName(name, cell);
    this.indexes.set(name, this.states.length);
    return this.states.push({ name, place: cell.place }) - 1;
  }

  private checkNewName(name: string, cell: Cell): void {
    const { text, place } = cell;
    const like = this.spellings.get(likenessKey(name));
    this.spellings.set(likenessKey(name), cell);
    if (isUndecoded(name)) this.findings.error(place, ...NOT_UTF8);
    else if (name === '' || name.includes('\n') || /^#[A-Z/\d]+[!?]$|^#N\/A$/.test(text))
      this.findings.error(place, 'state-name', `${quoted(text)} is no state's name`, 'write a name on one line');
    else if (like && !isMarked(text)) {
      const message = `${quoted(name)} could be the state ${quoted(like.text)} of line ${like.place.line}, or another`;
      this.findings.error(place, 'csv-ambiguous', message, `spell them alike, or write '${name} for another state`);
    }
  }
}
