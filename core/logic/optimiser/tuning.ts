/** The optimiser's constants, set by experiment. Results change little when any one of them is halved or doubled. */
export const TUNING = {
  /** A LUT's energy is 1 less this over the root of its fan-out, so a lightly used one tends to lose its readers. */
  starvation: 0.5,
  registerEnergy: 0.04,
  edgeEnergy: 0.005,
  /** The energy of one fan-in that is one level late, at the start of a run and at its end. */
  firstUrgency: 0.05,
  lastUrgency: 0.6,

  /** How many attempts an open LUT gets. */
  attempts: 4,
  /** The chances of dropping two fan-ins, three, and all, in place of one. */
  dropTwo: 0.35,
  dropThree: 0.2,
  dropAll: 0.1,
  /** How much likelier to go is a fan-in that nothing else reads, and one that makes its LUT late. */
  lonelyBias: 0.5,
  lateBias: 0.3,

  /** A new fan-in separates up to this many random pairs of patterns. */
  greed: 6,
  /** How often the search for a new signal's fan-ins backtracks at each step. */
  newSignalTries: 2,
  /** The chance that a new signal resembles the one that it replaces. */
  resemblance: 0.7,
  /** The chance that a table's free entries are filled at random, and not to make it simple. */
  randomFill: 0.2,
} as const;

/** The constants of the moves that work on a memory. */
export const MEMORY_TUNING = {
  /** The share of the work that they get. */
  share: 0.6,
  /** How they divide it: the rest only sets the demands on the address anew. */
  readdress: 0.4,
  extend: 0.3,
  reshuffle: 0.2,
  /** The chance that a second address bit changes along with the first. */
  exchange: 0.5,
  /** How many supports are tried for an address bit, and how many LUTs for a stored bit. */
  attempts: 8,
  /** The energy of a stored bit that many read; as with LUTs, one with few readers is cheaper. */
  storedEnergy: 0.15,
} as const;

/** How often each move is drawn; 0 turns one off. */
export const MOVE_MIX = {
  /** The share of moves that begin at a register; the others open a LUT. */
  recode: 0.15,
  /** The chance that such a move gives the register a LUT of its own, where it has none. */
  feedApart: 0.2,
  /** The shares of the attempts on an open LUT that add a LUT and a register; the others rewire it. */
  newLut: 0.25,
  newRegister: 0.1,
  /** How many further LUTs are drawn in search of a late one, while any is late. */
  lateDraws: 3,
};

export type MoveMix = Readonly<typeof MOVE_MIX>;
