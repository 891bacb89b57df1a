import { mergeCover } from '../../logic/cover.ts';
import type { Cube } from '../../logic/cube.ts';
import { ANY_STATE, columnCount, type Machine, type Transition } from '../../machine/machine.ts';
import { describeCondition, describeOutputs } from '../condition.ts';
import { FILE_START } from '../diagnostic.ts';
import { quoted } from '../findings.ts';
import { readFsm } from '../fsm/reader.ts';
import type { Span } from '../fsm/lexer.ts';
import { writeFsm } from '../fsm/writer.ts';
import { meansAnyState, readKiss2, splitLines } from '../kiss2-reader.ts';
import { placeFinder } from '../text.ts';
import { type Editor, EditRefused, type NewRule, type Rule, type Target } from './editor.ts';
import { conditionPhrase, outputsPhrase } from './phrases.ts';
import { applySplices, erase, indentAt, insert, lineEnd, lineStart, replace, type Splice } from './splice.ts';

/** The words of a row or a directive, each as the splice that leaves it as it is. */
type Line = readonly Splice[];

const spanOf = (line: Line): Span => ({ start: line[0].start, end: line[line.length - 1].end });

function scanLines(text: string): Line[] {
  const lineStarts = [0, ...Array.from(text.matchAll(/\n/g), ({ index }) => index + 1)];
  return splitLines(text).map((words) =>
    words.map(({ text: word, place }) => {
      const start = lineStarts[place.line - 1] + place.column - 1;
      return { start, end: start + word.length, text: word };
    }),
  );
}

const directives = (lines: readonly Line[], name: string): Line[] =>
  lines.filter(([head]) => head.text.toLowerCase() === name);

function withReset(text: string, state: string): string {
  const lines = scanLines(text);
  const written = directives(lines, '.r').map((line) => replace(line[1], state));
  const firstRow = lines.find(([head]) => !head.text.startsWith('.'))?.[0].start ?? 0;
  return applySplices(text, written.length > 0 ? written : [insert(lineStart(text, firstRow), `.r ${state}\n`)]);
}

/** Corrects `.p` and `.s`, and names the reset state if it is no longer the first. */
function settled(text: string, file: string, reset: string): string {
  const machine = readKiss2(text, file).machine;
  const lines = scanLines(text);
  const counted = applySplices(text, [
    ...directives(lines, '.p').map((line) => replace(line[1], String(machine.transitions.length))),
    ...directives(lines, '.s').map((line) => replace(line[1], String(machine.states.length))),
  ]);
  return machine.states[machine.reset].name === reset ? counted : withReset(counted, reset);
}

function checkName(name: string): string {
  if (/[\s\u200b#]|^\.|^\/\/|^\\$|^-$/.test(name) || meansAnyState(name))
    throw new EditRefused(
      `KISS2 cannot hold the name ${quoted(name)}: avoid spaces and #, a leading . or //, and the names *, -, \\ and ANY.`,
    );
  return name;
}

/** What a rule means, by reading it as a `.fsm` file with the table's ports. */
function rowsOfRule(machine: Machine, rule: string): readonly Transition[] {
  const ports = writeFsm({ ...machine, states: [{ name: 'a' }], reset: 0, transitions: [] });
  return readFsm(`${ports}state b { ${rule} }`, machine.file).machine.transitions;
}

const isCube = (phrase: string, width: number): boolean => phrase.length === width && /^[01-]*$/.test(phrase);

function inputCubes(machine: Machine, phrase: string): Cube[] {
  if (isCube(phrase.trim(), columnCount(machine.inputs))) return [phrase.trim()];
  const cubes = mergeCover(rowsOfRule(machine, `if ${conditionPhrase(phrase)} -> a`).map(({ when }) => when));
  if (cubes.length === 0) throw new EditRefused('This condition never holds.');
  return cubes;
}

function outputCube(machine: Machine, phrase: string): Cube {
  if (isCube(phrase.trim(), columnCount(machine.outputs))) return phrase.trim();
  const rows = rowsOfRule(machine, `if 1 -> a${outputsPhrase(phrase)}`);
  if (rows.length > 1) throw new EditRefused('A row of a table gives each output one constant value.');
  return rows[0].outputs;
}

export function kiss2Editor(text: string, machine: Machine): Editor {
  const { transitions, states } = machine;
  const lines = scanLines(text);
  const placeAt = placeFinder(text);
  const lineAt = new Map(lines.map((line) => [placeAt(line[0].start).line, line]));
  const written = transitions.map(({ place }) => lineAt.get(place?.line ?? 0) ?? []);
  const [anyInput, anyOutput] = [machine.inputs, machine.outputs].map((ports) => '-'.repeat(columnCount(ports)));
  const fromField = anyInput ? 1 : 0;
  const nameOf = (state: number): string => (state === ANY_STATE ? '*' : states[state].name);
  const reset = nameOf(machine.reset);
  const all = [...transitions.keys()];
  /** A state exists only through rows, so one without transitions has a row that specifies nothing. */
  const isBlank = (row: number): boolean => transitions[row].to === ANY_STATE && transitions[row].outputs === anyOutput;
  const ruleRows = all.filter((row) => !isBlank(row));

  /** A row whose fields stand under those of row `like`. */
  function spellRow(like: number, ...fields: string[]): string {
    const model = written[like];
    return fields
      .filter(Boolean)
      .map((field, i) => {
        if (i === model.length - 1) return field;
        const gap = text.slice(model[i].end, model[i + 1].start);
        if (/^ {2,}$/.test(gap)) return `${field} `.padEnd(model[i + 1].start - model[i].start);
        return field + (/^\t+$/.test(gap) ? gap : ' ');
      })
      .join('');
  }
  const below = (row: number, rows: readonly string[]): Splice => {
    const { start, end } = spanOf(written[row]);
    return insert(lineEnd(text, end), rows.map((each) => `\n${indentAt(text, start)}${each}`).join(''));
  };
  const blankRow = (like: number, name: string): string => spellRow(like, anyInput, name, '*', anyOutput);
  const edited = (splices: Splice[], start = reset): string =>
    settled(applySplices(text, splices), machine.file, start);

  /** Removes rows; a state that would vanish with them, unless it is `doomed`, keeps a blank one. */
  function removeRows(rows: readonly number[], doomed = ANY_STATE): Splice[] {
    const gone = new Set(rows);
    const named = new Set(transitions.flatMap(({ from, to }, row) => (gone.has(row) ? [] : [from, to])));
    named.add(ANY_STATE).add(doomed);
    return rows.map((row) => {
      const lost = [...new Set([transitions[row].from, transitions[row].to])].filter((state) => !named.has(state));
      for (const state of lost) named.add(state);
      const blanks = lost.map((state) => blankRow(row, nameOf(state))).join('\n');
      return blanks ? replace(spanOf(written[row]), blanks) : erase(text, spanOf(written[row]));
    });
  }

  function spellTarget(to: Target, from: string): string {
    if (to === 'stay' && from === '*') throw new EditRefused('In KISS2, a row for every state must name its target.');
    return to === 'stay' ? from : to === 'any' ? '*' : to.state;
  }

  function addRule({ from = '*', to, condition, outputs }: NewRule): string[] {
    const own = all.filter((row) => nameOf(transitions[row].from) === from);
    const like = own.at(-1) ?? transitions.length - 1;
    const effect = outputCube(machine, outputs);
    const rows = inputCubes(machine, condition).map((when) =>
      spellRow(like, when, from, spellTarget(to, from), effect),
    );
    const fillsBlank = own.length === 1 && isBlank(like);
    return [edited([fillsBlank ? replace(spanOf(written[like]), rows.join('\n')) : below(like, rows)])];
  }

  return {
    rules: ruleRows.map((row, id): Rule => {
      const { from, when, to, outputs, place = FILE_START } = transitions[row];
      const condition = when === anyInput ? '' : describeCondition([when], machine.inputs);
      return {
        id,
        from: from === ANY_STATE ? undefined : nameOf(from),
        to: to === ANY_STATE ? 'any' : { state: nameOf(to) },
        condition,
        wording: condition,
        outputs: describeOutputs(outputs, machine.outputs),
        place,
        row: transitions[row],
      };
    }),
    addRule,
    addState: (name) => edited([below(all.length - 1, [blankRow(all.length - 1, checkName(name))])]),
    renameState(state, name) {
      const uses = [
        ...written.flatMap((line) => line.slice(fromField, fromField + 2)),
        ...[...directives(lines, '.r'), ...directives(lines, '.code')].map((line) => line[1]),
      ];
      const splices = uses.filter((use) => use.text === state).map((use) => replace(use, checkName(name)));
      return edited(splices, state === reset ? name : reset);
    },
    removeState(state) {
      const index = states.findIndex(({ name }) => name === state);
      const rows = all.filter((row) => transitions[row].from === index || transitions[row].to === index);
      const codes = directives(lines, '.code').filter((line) => line[1].text === state);
      return edited([...removeRows(rows, index), ...codes.map((line) => erase(text, spanOf(line)))]);
    },
    setReset: (state) => withReset(text, state),
    changeRule(id, change) {
      const row = ruleRows[id];
      const { from, when, to, outputs } = transitions[row];
      const line = written[row];
      const target = change.to ? spellTarget(change.to, nameOf(from)) : line[fromField + 1].text;
      const [first, ...more] = change.condition === undefined ? [when] : inputCubes(machine, change.condition);
      const added = more.map((cube) => spellRow(row, cube, line[fromField].text, target, outputs));
      const isNamedElsewhere = transitions.some((each, i) => each.from === to || (i !== row && each.to === to));
      if (to !== ANY_STATE && target !== nameOf(to) && !isNamedElsewhere) added.push(blankRow(row, nameOf(to)));
      const cube = anyInput ? [replace(line[0], first)] : [];
      return edited([...cube, replace(line[fromField + 1], target), below(row, added)]);
    },
    removeRule: (id) => edited(removeRows([ruleRows[id]])),
  };
}
