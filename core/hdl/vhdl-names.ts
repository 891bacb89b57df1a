import { lengthFault, plainIdentifier, wordSet } from './identifiers.ts';
import type { NameRules } from './scope.ts';

/** VHDL-2008 with its PSL words, and the few that VHDL-2019 adds. */
const KEYWORDS = wordSet(`
  abs access after alias all and architecture array assert assume assume_guarantee attribute begin block body buffer
  bus case component configuration constant context cover default disconnect downto else elsif end entity exit
  fairness file for force function generate generic group guarded if impure in inertial inherit inout is label library
  linkage literal loop map mod nand new next nor not null of on open or others out package parameter port postponed
  private procedure process property protected pure range record register reject release rem report restrict
  restrict_guarantee return rol ror select sequence severity shared signal sla sll sra srl strong subtype then to
  transport type unaffected units until use variable view vmode vpkg vprop vunit wait when while with xnor xor`);

/** What the circuit and the RTL take from libraries; a port of the same name would hide it. */
const LIBRARY_NAMES = wordSet('ieee std work std_logic_1164 std_logic std_logic_vector rising_edge natural');

function fault(name: string): string | undefined {
  if (/\W/.test(name)) return 'has a character that VHDL does not allow';
  if (/^\d/.test(name)) return 'starts with a digit';
  if (/^_|__|_$/.test(name)) return 'has a leading, double or trailing underscore';
  if (KEYWORDS.has(name.toLowerCase())) return 'is a VHDL keyword';
  if (LIBRARY_NAMES.has(name.toLowerCase())) return 'is a name from the VHDL libraries';
  return lengthFault(name);
}

export const VHDL_NAMES: NameRules = { key: (name) => name.toLowerCase(), fault, mend: plainIdentifier };
