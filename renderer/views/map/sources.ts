import { PLAIN_ENCODERS } from '../../../core/encoding/plain.ts';
import type { StateCodes } from '../../../core/encoding/faces.ts';
import type { Design } from '../../../core/explore/design.ts';
import { unmerged } from '../../../core/machine/reduction.ts';
import { InputError } from '../../../core/formats/diagnostic.ts';
import type { Machine } from '../../../core/machine/machine.ts';
import type { CodeDraft } from '../../../main/service/api.ts';
import { draftCodes } from './draft.ts';

interface Material {
  readonly machine: Machine;
  readonly design?: Design;
  readonly draft?: CodeDraft;
}

/** Where the shown codes come from. */
export interface CodeSource {
  readonly id: string;
  readonly title: string;
  offered(material: Material): boolean;
  codes(material: Material): StateCodes;
}

/** Unless the user chooses, the first that is offered is shown. */
export const CODE_SOURCES: readonly CodeSource[] = [
  {
    id: 'run',
    title: 'Shown run',
    offered: ({ design }) => design !== undefined,
    codes({ machine, design }) {
      const byName = new Map(design?.machine.states.map(({ name }, state) => [name, design.codes[state]]));
      return machine.states.map(({ name }) => byName.get(name) ?? []);
    },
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
