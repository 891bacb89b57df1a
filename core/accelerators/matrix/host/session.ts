import { cyclesUntilStop, type Link, type RunControl } from '../../architecture.ts';
import { fieldReader } from '../../bytes.ts';
import { programCommands } from '../control.ts';
import { elementBytes } from '../elements.ts';
import { OPERATIONS } from '../instructions.ts';
import type { CoprocessorSize } from '../options.ts';
import type { ProgramId } from '../programs.ts';
import { COUNT_BITS, STATUS_BYTES, commandBytes, identityOf, joined, resultBytes } from '../protocol.ts';

/** A node of the host's search tree. One that went to the hardware stands for the whole tree below it. */
export interface SearchNode {
  /** Its place in the order of the search, and its parent's, which is -1 for a root. */
  readonly id: number;
  readonly parent: number;
  readonly label: string;
  /** The size of the matrix that is left. */
  readonly rows: number;
  readonly columns: number;
  readonly place: 'software' | 'hardware';
  /** `closed` has no answer, or none better than the best so far. */
  readonly outcome: 'split' | 'solved' | 'closed' | 'stopped';
  readonly cycles: number;
}

export interface HostControl extends RunControl {
  /** Called for every node, also past those that are kept. */
  readonly onNode?: (node: SearchNode) => void;
  /** The hardware hands back to the host after about 2 ** slice cycles, so that any link can be stopped. */
  readonly slice?: number;
}

export interface Effort {
  readonly cycles: number;
  /** The parts that were sent. */
  readonly transfers: number;
  readonly figures: Readonly<Record<'transfers' | 'softwareNodes' | 'hardwareDecisions' | 'matrixBytes', number>>;
  /** The first `MOST_KEPT_NODES`. */
  readonly tree: readonly SearchNode[];
}

export interface Part {
  readonly columns: number;
  /** The elements of each row: `column + 1` for a 1, and its negative for a 0. */
  readonly rows: readonly (readonly number[])[];
  readonly favourites?: Part['rows'];
  readonly firstLive?: number;
  readonly weights?: readonly number[];
  /** Only a lower cost is of use. */
  readonly limit?: number;
}

export interface PartResult {
  /** False if it was stopped. */
  readonly finished: boolean;
  readonly answer?: { readonly values: readonly number[]; readonly liveRows: readonly number[] };
}

export type NodeOrigin = Pick<SearchNode, 'parent' | 'label'>;

export const MOST_KEPT_NODES = 4000;
const SLICE = 20;

/** The host's side of the protocol for one problem, and the record of its search. */
export class Session {
  readonly size: CoprocessorSize;
  private readonly link: Link;
  private readonly program: ProgramId;
  private readonly control: HostControl;
  private readonly tree: SearchNode[] = [];
  private readonly figures = { transfers: 0, softwareNodes: 0, hardwareDecisions: 0, matrixBytes: 0 };
  private nodes = 0;
  private cycles = 0;
  /** The link gave up in the middle of an exchange, and is of no more use. */
  private isCutOff = false;

  constructor(link: Link, size: CoprocessorSize, program: ProgramId, control: HostControl) {
    [this.link, this.size, this.program, this.control] = [link, size, program, control];
  }

  readonly shouldStop = (): boolean => this.isCutOff || (this.control.shouldStop?.() ?? false);

  fits(rows: number, columns: number): boolean {
    return rows > 0 && rows <= this.size.rows && columns > 0 && columns <= this.size.columns;
  }

  effort(): Effort {
    return { cycles: this.cycles, transfers: this.figures.transfers, figures: { ...this.figures }, tree: this.tree };
  }

  private add(found: Omit<SearchNode, 'id'>): number {
    const node = { id: this.nodes++, ...found };
    if (node.id < MOST_KEPT_NODES) this.tree.push(node);
    this.control.onNode?.(node);
    return node.id;
  }

  /** Records a node that the host dealt with, and gives its id. */
  note({ parent, label }: NodeOrigin, rows: number, columns: number, outcome: SearchNode['outcome']): number {
    this.figures.softwareNodes++;
    return this.add({ parent, label, rows, columns, place: 'software', outcome, cycles: 0 });
  }

  /** Checks the hardware, and gives the commands that load the program. */
  private async opening(): Promise<readonly Uint8Array[]> {
    const expected = identityOf(this.size);
    const identity = await this.link.exchange(commandBytes('identify'), expected.length);
    if (identity.some((byte, at) => byte !== expected[at])) {
      const next = fieldReader(identity);
      if (next(16) !== fieldReader(expected)(16)) throw new Error('the hardware is not a matrix co-processor');
      const built = `--rows ${next(16)} --columns ${next(16)} and ${next(8) ? 'with' : 'without'} --huffman`;
      throw new Error(`the co-processor was built with ${built}; run it with the same options`);
    }
    return programCommands(this.program);
  }

  private loading({ rows, columns, favourites = [], firstLive, weights = [] }: Part): Uint8Array[] {
    const { bytes, coded } = elementBytes([...rows, ...favourites], columns, this.size.huffman ?? false);
    const [lastRow, lastColumn] = [rows.length + favourites.length - 1, columns - 1];
    this.figures.matrixBytes += bytes.length;
    return [
      ...weights.map((weight, column) => commandBytes('weight', { weight, column })),
      commandBytes('matrix', { lastRow, lastColumn, firstFavourite: rows.length, firstLive, coded: Number(coded) }),
      bytes,
    ];
  }

  /** Has the hardware solve a part that fits. */
  async send({ parent, label }: NodeOrigin, part: Part): Promise<PartResult> {
    const before = this.cycles;
    const result = await this.search(part).catch((error: unknown): PartResult => {
      this.cycles += cyclesUntilStop(error);
      this.isCutOff = true;
      return { finished: false };
    });
    const outcome = !result.finished ? 'stopped' : result.answer ? 'solved' : 'closed';
    const [rows, columns, cycles] = [part.rows.length, part.columns, this.cycles - before];
    this.add({ parent, label, rows, columns, place: 'hardware', outcome, cycles });
    return result;
  }

  private async search(part: Part): Promise<PartResult> {
    const { slice = SLICE, onProgress } = this.control;
    const opening = this.figures.transfers++ === 0 ? await this.opening() : [];
    let request = joined([...opening, ...this.loading(part), commandBytes('run', { slice, limit: part.limit })]);
    let finished: boolean, found: boolean;
    do {
      const next = fieldReader(await this.link.exchange(request, STATUS_BYTES));
      const ending = OPERATIONS[next(2)];
      if (ending === 'blank') throw new Error('the co-processor has lost its program; was it reset?');
      [finished, found] = [ending === 'finish', next(6) === 1];
      this.cycles += next(COUNT_BITS);
      this.figures.hardwareDecisions += next(COUNT_BITS);
      onProgress?.(this.cycles);
      request = commandBytes('resume', { slice });
    } while (!finished && !this.shouldStop());
    return found ? { finished, answer: await this.answer() } : { finished };
  }

  private async answer(): Promise<PartResult['answer']> {
    const next = fieldReader(await this.link.exchange(commandBytes('result'), resultBytes(this.size)));
    const bits = (length: number): number[] => Array.from({ length }, () => next(1));
    return { values: bits(this.size.columns), liveRows: bits(this.size.rows) };
  }
}
