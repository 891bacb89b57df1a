// The memory layout that the optimiser and its WebAssembly kernel (kernel/) share. Both compile this file.

/** Each signal has a record of 32-bit fields, the first of which are its fan-ins. Unused fan-ins are the constant 0. */
export const NODE_FIELDS = 16;
export const MOST_FANINS = 6;
export const SIZE = 6;
export const TABLE_LOW = 7;
export const TABLE_HIGH = 8;
export const FANOUT = 9;
export const KIND = 10;
/** When the signal arrives, and how long its slowest way onward takes, in ticks. */
export const ARRIVAL = 11;
export const ONWARD = 12;
export const FLAGS = 13;
/** The address of the values that a simulation in progress sees. */
export const VALUES_AT = 14;
/** How many of its readers are registers. */
export const REGISTER_READERS = 15;

/** Time is counted in ticks; one level of LUTs takes this many. */
export const LEVEL_TICKS = 4;

export const SOURCE = 0;
export const REGISTER = 1;
export const LUT = 2;

/** The fields of the header, which lies at address 0. */
export const ORDER_COUNT = 0;
export const REGISTER_COUNT = 1;
/** Where in the order the LUTs that depend on the last probed signal begin. */
export const BOUNDARY = 2;
/** The slowest path, in ticks. */
export const DELAY = 3;
export const PROJECTED_ON = 4;
export const PROJECTED_OFF = 6;
export const SUPPORT = 8;
export const HEADER_FIELDS = 16;

/** The areas whose addresses the kernel tells. */
export const NODES_AREA = 0;
export const ORDER_AREA = 1;
export const REGISTERS_AREA = 2;
export const DRIVERS_AREA = 3;
export const VALUES_AREA = 4;
export const WANTED_AREA = 5;
export const DEMANDS_AREA = 6;

/** A move works with this many demands at once. */
export const DEMANDS = 3;

/**
 * Patterns come in vectors of 128. A signal's values are two such vectors in turn: where it can be 0, and where it can
 * be 1. A demand has the same shape: where a signal must be 0, and where it must be 1.
 */
export const VECTOR_PATTERNS = 128;
export const PAIR_BYTES = 32;
