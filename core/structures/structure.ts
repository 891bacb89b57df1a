import type { Assignment, MethodContext } from '../encoding/encoder.ts';
import type { Network } from '../logic/network.ts';
import type { Machine } from '../machine/machine.ts';
import type { Method } from '../method.ts';

/** A network for `tableOf(machine)`, right under three-valued simulation of its rows, with one register a code bit. */
export interface Realisation extends Assignment {
  readonly network: Network;
}

/** A structure is built either on an encoder's codes, or on codes of its own. Both throw `declined` if they do not apply. */
export type Structure = Method &
  (
    | { readonly ownCodes: false; build(assignment: Assignment, context: MethodContext): Realisation }
    | { readonly ownCodes: true; build(machine: Machine, context: MethodContext): Realisation }
  );
