// What a control program can ask of the datapath, and what it can test. "Live" means within the masks.

/** One of these is carried out in each cycle. Its code is its place here. */
export const OPERATIONS = [
  // The first three end a run. A blank control unit gives `blank`.
  'blank',
  'finish',
  'pause',
  'wait',
  // A survey takes two cycles more than it has live lines, if it has any, and the program must wait for it.
  /** Chooses the column with the most elements, drops empty ones, marks those of one kind, and visits short rows. */
  'surveyFullest',
  /** Chooses the column, or the row, with the fewest 1s. */
  'surveyColumns',
  'surveyRows',
  'chosenColumn',
  'chosenRow',
  // Each of these says which rows or columns are pending. `visitAll` also starts the bound at the cost.
  'visitAll',
  'visitMarked',
  'visitRow',
  'visitColumn',
  /** The first pending row or column becomes the present one. */
  'takeRow',
  'takeColumn',
  /** The column of the row's first live element; of its first 1, live or not. */
  'firstElement',
  'firstOne',
  /** Gives the column a value, and deletes it and the rows that hold that value. A 1 adds its weight to the cost. */
  'setOne',
  'setZero',
  /** Deletes the column, and visits the rows that hold a 0 in it. */
  'closeColumn',
  /** Deletes the pending rows that hold a 1 in the column. */
  'deletePending',
  'deleteRow',
  /** The column's rows are pending no more. `raiseBound` adds the least weight that was struck since `visitRow`. */
  'strike',
  'raiseBound',
  /** The masks, the present row and column, and the cost. */
  'push',
  'pop',
  /** Keeps the values as the answer, and makes their cost the limit. */
  'record',
] as const;

export type Operation = (typeof OPERATIONS)[number];

export const OPERATION_BITS = 5;

/** The control unit's inputs, from `x[0]` up. */
export const FLAGS = [
  'start',
  'resume',
  /** The run has had its cycles. */
  'tired',
  'surveying',
  'noRows',
  'noColumns',
  /** There is a favourites list, and the values contradict all its entries. */
  'strayed',
  'rowsPending',
  'columnsPending',
  'anyMarked',
  'rowHasOne',
  'rowHasZero',
  'columnHasOne',
  /** What the survey chose has at most one element. */
  'forced',
  /** The bound has reached the limit. */
  'hopeless',
  'stackEmpty',
] as const;

export type Flag = (typeof FLAGS)[number];
