import { cellsFor, cutOff, least, numberIn, rounded, type Reading, type Report } from './report.ts';

/** Each section that the contents promise must be there, and the last table must be closed. */
function requireSections(report: Report): void {
  const { text } = report;
  const contents = /^Table of Contents\n-+\n((?:.+\n)*)/m.exec(text)?.[1] ?? '';
  for (const title of contents.split('\n').filter(Boolean))
    if (!text.includes(`\n${title}\n--`)) throw cutOff(report, `its section "${title}"`);
  if (!/\+-+\+\n(?:\*.*\n)*\s*$/.test(`${text.slice(-4000)}\n`)) throw cutOff(report, 'the end of its last table');
}

function readUtilization(report: Report): Reading {
  requireSections(report);
  const used = (site: string): number | undefined =>
    numberIn(report.text, new RegExp(String.raw`^\| *${site}\*? *\| *(\d+(?:\.\d+)?) *\|`, 'm'));
  const luts = used('(?:Slice|CLB) LUTs');
  const ffs = used('(?:Slice |CLB )?Registers');
  const tiles = used('Block RAM Tile');
  return {
    figures: {
      luts,
      ffs,
      logicCells: cellsFor(luts, ffs, 2),
      // A tile holds two blocks of 18 Kbit, the unit of the target.
      brams: tiles === undefined ? undefined : tiles * 2,
    },
    early: /^\| Design State *: *(?:Synthesized|Optimized)/m.test(report.text),
  };
}

/** The rows of a timing table, each as a function from a column's heading to its cell. */
function timingTable(text: string, title: string): ((heading: string) => string)[] {
  const pattern = new RegExp(String.raw`^\| ${title}\n(?:[-| ]*\n)+(.+)\n( *-[- ]+)\n((?:.+\n)*)`, 'm');
  const [, headings = '', , rows = ''] = pattern.exec(text) ?? [];
  return rows
    .split('\n')
    .filter((row) => row.trim())
    .map((row) => (heading) => {
      if (heading === 'Clock') return row.trim().split(' ')[0];
      // Cells may be empty, so a cell is known by where it stands under its heading.
      const start = headings.indexOf(heading);
      const under = (cell: RegExpExecArray): boolean =>
        cell.index < start + heading.length && cell.index + cell[0].length > start;
      return start < 0 ? '' : ([...row.matchAll(/\S+/g)].find(under)?.[0] ?? '');
    });
}

/** The report has no closing line, so its end is judged by the parts that always come. */
function requireTimingEnd(report: Report): void {
  const { text } = report;
  if (timingTable(text, 'Design Timing Summary').length === 0) throw cutOff(report, 'its Design Timing Summary');
  if (/^\| (?:Timer Settings|Clock Summary)$/m.test(text) && !text.includes('| Timing Details')) {
    const brief = /^\| Command .*-no_detailed_paths/m.test(text) || !text.includes('| Timer Settings');
    if (!brief) throw cutOff(report, 'its Timing Details');
  }
  if (!text.includes('| Timing Details') || timingTable(text, 'Intra Clock Table').length === 0) return;
  // An editor may have trimmed the blank lines that follow the last check.
  const closed = text.endsWith('\n\n') || /\nHigh Pulse Width .*\n?$/.test(text.slice(-1000));
  if (!/^Pulse Width Checks$/m.test(text) || !closed) throw cutOff(report, 'the end of its paths');
}

function readTiming(report: Report): Reading {
  requireTimingEnd(report);
  const { text } = report;
  const periods = new Map(
    timingTable(text, 'Clock Summary').map((cell) => [cell('Clock'), parseFloat(cell('Period(ns)'))]),
  );
  const frequencies = timingTable(text, 'Intra Clock Table')
    .map((cell) => 1000 / ((periods.get(cell('Clock')) ?? NaN) - parseFloat(cell('WNS(ns)'))))
    .filter((frequency) => frequency > 0);
  return {
    figures: {
      fmaxMHz: rounded(least(frequencies), 2),
      slackNs: parseFloat(timingTable(text, 'Design Timing Summary')[0]('WNS(ns)')),
    },
    early: /^\| Design State *: *(?:Synthesized|Optimized|Fully Placed)/m.test(text),
  };
}

export function readVivado(report: Report): Reading | undefined {
  const { text } = report;
  if (/^Timing Summary Report$|^\| Design Timing Summary$|^\| Command *: report_timing_summary/m.test(text))
    return readTiming(report);
  if (/^Utilization Design Information$|^\| (?:Slice|CLB) LUTs|^\| Command *: report_utilization/m.test(text))
    return readUtilization(report);
  return undefined;
}
