import { PLAIN_ENCODERS } from '../../../core/encoding/plain.ts';
import type { StateCodes } from '../../../core/encoding/faces.ts';
import type { Design } from '../../../core/explore/design.ts';
import { unmerged } from '../../../core/machine/reduction.ts';
import { InputError } from '../../../core/formats/diagnostic.ts';
import type { Machine } from '../../../core/machine/machine.ts';
import type { CodeDraft } from '../../../main/service/api.ts';
import { draftCodes } from './draft.ts';
import { fuzzyCodesOf, storedCodes } from './ram-codes.ts';

interface Material {
  readonly machine: Machine;
  readonly design?: Design;
  readonly draft?: CodeDraft;
}

/** Where the shown codes come from. */
export interface CodeSource {
  readonly id: string;
  readonly title: string;
  /** Whether they belong to the shown run's proved circuit. */
  readonly ofRun?: true;
  offered(material: Material): boolean;
  codes(material: Material): StateCodes;
}

/** Unless the user chooses, the first that is offered is shown; the map prefers fuzzy codes. */
export const CODE_SOURCES: readonly CodeSource[] = [
  {
    id: 'run',
    title: 'Shown run',
    offered: ({ design }) => design !== undefined,
    ofRun: true,
    codes: ({ machine, design }) => storedCodes(machine, design),
  },
  {
    id: 'fuzzy',
    title: 'Fuzzy codes',
    ofRun: true,
    offered: ({ machine, design }) => fuzzyCodesOf(machine, design) !== undefined,
    codes: ({ machine, design }) => fuzzyCodesOf(machine, design) ?? [],
  },
  {
    id: 'draft',
    title: 'Draft',
    offered: ({ draft }) => draft !== undefined,
    codes: ({ machine, draft = { codes: [] } }) => draftCodes(machine, draft),
  },
  ...PLAIN_ENCODERS.map(({ id, title, encode }): CodeSource => ({
    id,
    title,
    offered({ machine }) {
      try {
        return encode(unmerged(machine).machine).length > 0;
      } catch (error) {
        if (error instanceof InputError) return false;
        throw error;
      }
    },
    codes({ machine }) {
      const reachable = unmerged(machine);
      const byState = new Map(encode(reachable.machine).map((code, index) => [reachable.classes[index][0], [code]]));
      return machine.states.map((_, state) => byState.get(state) ?? []);
    },
  })),
];
