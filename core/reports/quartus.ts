import { cutOff, failedRun, least, numberIn, type Reading, type Report } from './report.ts';

const TITLE = /^(?:Fitter|Flow|Analysis & Synthesis|(?:TimeQuest )?Timing Analyzer) report for /m;
const STATUS = /^(?:; )?(Fitter|Flow|Analysis & Synthesis) Status *[:;] *([^;\n]*)/m;
const TIMING_PANEL = /^; .*(?:Fmax|Setup) Summary *;$/m;
const TIMING_SUMMARY = /^(?:TimeQuest )?Timing Analyzer Summary$/m;

/** Each panel that the contents promise must be there, and the last one must be closed. */
function requirePanels(report: Report): void {
  const { text } = report;
  const contents = /^; Table of Contents ;\n-+\n((?:.+\n)*)/m.exec(text)?.[1] ?? '';
  const titles = [...contents.matchAll(/^ *\d+\. (.*\S)/gm)].map((entry) => entry[1]);
  const headings = new Set([...text.matchAll(/^; ([^;\n]*);$/gm)].map((heading) => heading[1].trim()));
  const missing = titles.find((title) => !headings.has(title));
  if (missing) throw cutOff(report, `its panel "${missing}"`);
  if (headings.size === 0 || (headings.has('Table of Contents') && titles.length < 2))
    throw cutOff(report, 'its first panel');
  const last = text.trimEnd().split('\n').slice(-3);
  const onlyHeading = /^;[^;]*;$/.test(last[1] ?? '') && last[2]?.startsWith('+');
  if (onlyHeading || /^;|^\+.*[^+]$/.test(last.at(-1) ?? '')) throw cutOff(report, 'the end of its last panel');
  if (/(?:Fitter|Analyzer|Synthesis) Messages$/.test(titles.at(-1) ?? '') && !/ was (?:un)?successful\./.test(text))
    throw cutOff(report, 'the end of its messages');
}

/** One column of every panel whose title ends in `title`: there is a panel for each corner, and a row for each clock. */
function column(text: string, title: string, heading: string): number[] {
  const panels = new RegExp(String.raw`^; [^;\n]*${title} *;\n\+.*\n(;.*)\n\+.*\n((?:;.*\n)*)`, 'gm');
  const cells = (row: string): string[] => row.split(';').map((cell) => cell.trim());
  return [...text.matchAll(panels)]
    .flatMap(([, headings, rows]) => rows.split('\n').map((row) => cells(row)[cells(headings).indexOf(heading)]))
    .map((cell) => parseFloat(cell))
    .filter(Number.isFinite);
}

function readTimingSummary(report: Report): Reading {
  if (!/^TNS.*\n\s*-{20,}\s*$/m.test(report.text.slice(-300))) throw cutOff(report, 'its closing rule');
  const slacks = [...report.text.matchAll(/^Type *:.*\bSetup '.*\nSlack *: *(-?[\d.]+)/gm)];
  return { figures: { slackNs: least(slacks.map((slack) => Number(slack[1]))) } };
}

export function readQuartus(report: Report): Reading | undefined {
  const { text } = report;
  const status = STATUS.exec(text);
  const hasPanels = TITLE.test(text) || TIMING_PANEL.test(text) || status?.[0].startsWith(';');
  if (!hasPanels && !status) return TIMING_SUMMARY.test(text) ? readTimingSummary(report) : undefined;
  if (status && /Failed/.test(status[2])) throw failedRun(report, status.index, `${status[1]} status ${status[2]}`);
  if (hasPanels) requirePanels(report);
  else if (!/^(?:Total PLLs|UFM blocks) *: *\d/m.test(text)) throw cutOff(report, 'its last totals');

  const total = (label: string): number | undefined =>
    numberIn(text, new RegExp(String.raw`^;? *(?:${label}) *[:;] *(\d[\d,]*)`, 'm'));
  const noMemory = total('Total (?:block )?memory bits') === 0;
  return {
    figures: {
      luts: total('Total combinational functions|Combinational ALUT usage for logic'),
      ffs: total('Total registers'),
      logicCells: total(String.raw`Total logic elements|Logic utilization \(in ALMs\)`),
      brams: total('M[49]Ks|M[12]0K blocks|Total RAM Blocks') ?? (noMemory ? 0 : undefined),
      // The restricted figure also honours the limits of the device's clock network.
      fmaxMHz: least(column(text, 'Fmax Summary', 'Restricted Fmax')),
      slackNs: least(column(text, 'Setup Summary', 'Slack')),
    },
    early: status?.[1] === 'Analysis & Synthesis',
  };
}
