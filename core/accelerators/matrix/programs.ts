// The control programs, in the .fsm language. A state's operation takes effect at its end, so its own tests see the
// registers as they were before.
import { FLAGS, OPERATIONS, OPERATION_BITS } from './instructions.ts';

const DECLARATIONS = `input ${FLAGS.toReversed().join(', ')}
${OPERATIONS.map((name, code) => `const ${name} = ${code}`).join('\n')}
output op[${OPERATION_BITS - 1}:0] = ${OPERATIONS.indexOf('wait')}

state IDLE { op = finish; if start -> NODE }
state PAUSE { op = pause; if start -> NODE else if resume -> PUSH }
state PUSH { op = push; -> FIRST }
state BACK { if stackEmpty -> IDLE else -> POP }
state POP { op = pop; -> SECOND }
`;

/** Rows with one element, then columns with one kind of element, until there are none; then the fullest column. */
const SAT = `
state NODE { if noRows -> FOUND else if strayed -> BACK else -> SURVEY }
state SURVEY { op = surveyFullest; -> SURVEYING }
state SURVEYING { if surveying -> stay else if rowsPending -> SHORT_ROW else -> MARKED }

state SHORT_ROW { op = takeRow; -> ELEMENT }
state ELEMENT { op = firstElement; if rowHasOne -> UNIT_ONE else if rowHasZero -> UNIT_ZERO else -> BACK }
state UNIT_ONE { op = setOne; -> MORE_ROWS }
state UNIT_ZERO { op = setZero; -> MORE_ROWS }
state MORE_ROWS { if rowsPending -> SHORT_ROW else -> NODE }

state MARKED { op = visitMarked; if anyMarked -> PURE_COLUMN else -> CHOOSE }
state PURE_COLUMN { op = takeColumn; -> KIND }
state KIND { if columnHasOne -> PURE_ONE else -> PURE_ZERO }
state PURE_ONE { op = setOne; if columnsPending -> PURE_COLUMN else -> NODE }
state PURE_ZERO { op = setZero; if columnsPending -> PURE_COLUMN else -> NODE }

state CHOOSE { op = chosenColumn; if tired -> PAUSE else -> PUSH }
state FIRST { op = setZero; -> NODE }
state SECOND { op = setOne; -> NODE }
state FOUND { op = record; -> IDLE }
`;

/**
 * Rows that share no column need a column each, which bounds the cost. If that leaves hope, the first column of the
 * shortest row is taken, and afterwards ruled out.
 */
const COVER = `
state NODE { op = visitAll; -> TEST }
state TEST { if hopeless -> BACK else if noRows -> FOUND else -> APART }

state APART { op = takeRow; -> ITS_COLUMNS }
state ITS_COLUMNS { op = visitRow; if rowHasOne -> COLUMN else -> BACK }
state COLUMN { op = takeColumn; -> STRIKE }
state STRIKE { op = strike; if columnsPending -> COLUMN else -> RAISE }
state RAISE { op = raiseBound; if rowsPending -> APART else -> BOUNDED }
state BOUNDED { if hopeless -> BACK else -> SURVEY }

state SURVEY { op = surveyRows; -> SURVEYING }
state SURVEYING { if surveying -> stay else -> CHOOSE }
state CHOOSE { op = chosenRow; -> ELEMENT }
state ELEMENT { op = firstElement; if forced -> FIRST else if tired -> PAUSE else -> PUSH }
state FIRST { op = setOne; -> NODE }
state SECOND { op = setZero; -> NODE }
state FOUND { op = record; -> BACK }
`;

/**
 * A row is a colour for a vertex: it has a 1 in the columns of both, and a 0 in those of the vertex's neighbours. The
 * vertex with the fewest rows takes its first, which deletes the rows of that colour at its neighbours.
 */
const COLOUR = `
state NODE { if noColumns -> FOUND else -> SURVEY }
state SURVEY { op = surveyColumns; -> SURVEYING }
state SURVEYING { if surveying -> stay else -> CHOOSE }
state CHOOSE { op = chosenColumn; -> ITS_ROWS }
state ITS_ROWS { op = visitColumn; if columnHasOne -> ROW else -> BACK }
state ROW { op = takeRow; if forced -> FIRST else if tired -> PAUSE else -> PUSH }
state FIRST { op = closeColumn; -> ITS_COLOUR }
state ITS_COLOUR { op = firstOne; -> NEIGHBOURS }
state NEIGHBOURS { op = deletePending; -> NODE }
state SECOND { op = deleteRow; -> NODE }
state FOUND { op = record; -> IDLE }
`;

export const PROGRAM_SOURCES = {
  sat: DECLARATIONS + SAT,
  cover: DECLARATIONS + COVER,
  colour: DECLARATIONS + COLOUR,
} as const;

export type ProgramId = keyof typeof PROGRAM_SOURCES;
