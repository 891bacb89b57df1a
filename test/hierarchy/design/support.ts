import { readMachineOrScheme } from '../../../core/formats/formats.ts';
import { synthesizeScheme } from '../../../core/hierarchy/design/synthesize.ts';
import { STACK_MODELS } from '../../../core/hierarchy/models/models.ts';

export const MODELS = STACK_MODELS.map(({ id }) => id);
export const STORAGES = ['registers', 'lut-ram', 'block-ram'];

export const schemeOf = (text, file = 'test.fsm') => readMachineOrScheme(text, file).scheme;

/** Without the optimiser, unless the options ask for it. */
export const build = (text, options = {}) =>
  synthesizeScheme(typeof text === 'string' ? schemeOf(text) : text, {
    structure: 'return-stack',
    asPublished: true,
    effort: 'low',
    maxBrams: 64,
    ...options,
  });

/** Recursion from two places, so that the stack's contents matter. */
export const TREE = `machine tree
input a, b
output down, left, right
stack 3
module main { call walk }
module walk {
  down
  if a { call walk; left } else if b { call walk; right }
}`;

export const ADAPTIVE = `machine adaptive
input a, b
output p, q
output idle = 1
stack 3
module main { call step; if check() { p, q }; call other }
virtual module step {
  version one { p }
  version two { q; if a { call step; p } }
  version three { idle = 0 }
}
virtual module other { version one { q } version two { p } }
function check { q; return b }`;

export const RELOADABLE = `machine reload
input a, b
output p, q
output idle = 1
module main { call body; if test() { p, q }; call body }
reloadable module body { p; while a { q, idle = 0 } }
reloadable function test { q; return a && b }`;
