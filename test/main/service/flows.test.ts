import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { WINDOWS } from '../../../main/platform.ts';
import { onPath } from '../../../scripts/on-path.ts';
import { eventually, filesIn, isAlive, session, TOGGLE, vivadoScript } from './support.ts';

const COUNTER = '.i 1\n.o 1\n0 a a 0\n1 a b 0\n- b c 0\n- c d 1\n0 d a 1\n1 d b 0\n';
const ICE40_PREAMBLE = Buffer.from([0x7e, 0xaa, 0x99, 0x7e]);
const installed = ['yosys', 'nextpnr-ice40', 'icepack'].every((program) => onPath(program));
const upload = (name, text) => ({ name, base64: Buffer.from(text).toString('base64') });

async function designed(target = 'ice40', text = TOGGLE) {
  const it = await session();
  const machine = await it.add('m', text);
  const { id: run, failure } = await it.synthesize(machine.id, { options: { effort: 'low', target } });
  expect(failure).toBeUndefined();
  const list = () => it.call('flow.list', { machine: machine.id });
  const outcome = ({ id }) =>
    eventually(async () => {
      const now = (await list()).find((one) => one.id === id);
      expect(['queued', 'running']).not.toContain(now.status);
      return now;
    });
  return { ...it, machine, run, list, outcome, flow: (more = {}) => it.call('flow.start', { run, ...more }) };
}

/** Puts a script in the place of Vivado, and starts its flow. */
async function withVivado(script) {
  const it = await designed('xc7');
  const tools = vivadoScript(script);
  await it.call('app.prefer', { key: 'toolPath', value: tools });
  return { ...it, tools, started: await it.flow({ version: 'textbook' }) };
}

async function endlessFlow() {
  const it = await withVivado('sleep 100 &\necho "child $!"\nwait');
  const log = () => it.call('flow.log', { run: it.started.id });
  const child = await eventually(async () => /child (\d+)/.exec(await log())[1]);
  expect(isAlive(child)).toBe(true);
  return { ...it, log, childEnded: () => eventually(() => expect(isAlive(child)).toBe(false)) };
}

test.skipIf(!installed)(
  'Yosys and nextpnr route a design, and the project keeps it all',
  async () => {
    const { call, flow, outcome, machine, run, service, project, folder } = await designed('ice40', COUNTER);
    const constraints = join(folder, 'my $pins.pcf');
    writeFileSync(constraints, 'set_io clk J3\nset_io rst A1\nset_io x A2\nset_io y B5\n');
    const routed = await outcome(await flow({ constraints, options: { clockMhz: 1999 } }));
    expect(routed.failure).toBeUndefined();
    expect(routed).toMatchObject({
      status: 'done',
      parent: run,
      stale: false,
      options: { toolchain: 'nextpnr-ice40', pinsFile: 'my $pins.pcf' },
      result: { reproved: true, pins: 'constrained', bitstream: 'm.bin', timingFault: { kind: 'timing' } },
    });
    expect(JSON.stringify(routed)).not.toContain(folder);
    await call('machine.save', { machine: machine.id, base: machine.revision, text: TOGGLE });
    await service.close();

    const later = await session(project);
    const list = () => later.call('flow.list', { machine: machine.id });
    expect(await list()).toEqual([{ ...routed, stale: true }]);
    const log = await later.call('flow.log', { run: routed.id });
    expect(Number(/ICESTORM_LC: +(\d+)\//.exec(log)[1])).toBe(routed.result.figures.logicCells);
    expect(await later.call('flow.log', { run: routed.id, from: 10 })).toBe(log.slice(10));
    const { base64 } = await later.call('flow.bitstream', { run: routed.id });
    expect(Buffer.from(base64, 'base64').includes(ICE40_PREAMBLE)).toBe(true);
    await later.call('run.remove', { run });
    expect(await list()).toEqual([]);
  },
  90_000,
);

test.runIf(process.platform === 'linux').each([
  ['flow.cancel', ['cancelled', 'cancelled']],
  ['run.remove', []],
])('%s ends the whole process tree', async (name, statuses) => {
  const { call, flow, started, list, childEnded } = await endlessFlow();
  const waiting = await flow();
  expect((await list()).map(({ status }) => status)).toEqual(['queued', 'running']);
  for (const { id } of [waiting, started]) await call(name, { run: id });
  await childEnded();
  await eventually(async () => expect((await list()).map(({ status }) => status)).toEqual(statuses));
});

test.runIf(process.platform === 'linux')('closing ends the tools, and leaves an interrupted run its log', async () => {
  const { service, project, machine, started, childEnded } = await endlessFlow();
  await service.close();
  await childEnded();
  const { call } = await session(project);
  expect(await call('flow.list', { machine: machine.id })).toMatchObject([{ status: 'interrupted' }]);
  expect(await call('flow.log', { run: started.id })).toMatch('child');
});

test.skipIf(WINDOWS)('the preferred folder is searched, and a fault keeps its lines', async () => {
  const line = "ERROR: [Common 17-345] A valid license was not found for feature 'Synthesis'";
  const { call, outcome, started, tools } = await withVivado(`echo "${line}"\nexit 1`);
  expect(await outcome(started)).toMatchObject({
    status: 'failed',
    failure: { fault: { kind: 'licence', lines: [line] } },
  });
  expect((await call('flow.tools')).toolchains.find(({ id }) => id === 'vivado')).toMatchObject({
    runForReal: false,
    programs: [{ name: 'vivado', path: join(tools, 'vivado') }],
  });
});

test('wrong requests leave no run, and options carry no paths', async () => {
  const { flow, list } = await designed('lut4');
  await expect(flow()).rejects.toThrow('lut4 is no device');
  await expect(flow({ options: { part: 'a; b' } })).rejects.toThrow('is no part');
  await expect(flow({ options: { clockMhz: 0 } })).rejects.toThrow('clockMhz must be a number');
  await expect(flow({ options: { toolPath: 'tools' } })).rejects.toThrow('toolPath');
  expect(await list()).toEqual([]);
});

test('each flow is exported into a folder of its own', async () => {
  const { call, add, synthesize, folder } = await session();
  const { id } = await add('../m');
  for (const { id: toolchain, target } of (await call('flow.tools')).toolchains) {
    const { id: run } = await synthesize(id, { options: { effort: 'low', target } });
    const written = await call('flow.export', { run, folder, options: { toolchain } });
    expect(written.folder).toBe(join(folder, `__m-${toolchain}`));
    expect(Object.keys(filesIn(written.folder))).toEqual(expect.arrayContaining(['design.v', 'run.sh']));
    if (target !== 'ice40') continue;
    writeFileSync(join(written.folder, 'design.bin'), 'of an earlier design');
    await call('flow.export', { run, folder, options: { toolchain } });
    expect(Object.keys(filesIn(written.folder))).not.toContain('design.bin');
  }
});

test('a stack machine goes to a toolchain, though it has no textbook version', async () => {
  const { call, synthesize, folder } = await session();
  const { id: machine } = await call('machine.addExample', { file: 'schemes/gcd/gcd.fsm' });
  const options = { effort: 'low', target: 'xc7', structure: 'return-stack' };
  const { id: run } = await synthesize(machine, { options });
  await expect(call('flow.start', { run, version: 'textbook' })).rejects.toThrow('no textbook version');
  expect(await call('flow.list', { machine })).toEqual([]);
  const { text } = (await call('run.files', { run })).find(({ name }) => name === 'gcd.xc7.v');
  expect(filesIn((await call('flow.export', { run, folder })).folder)['design.v']).toBe(text);
});

test('a dropped report becomes a run, and any other file a message', async () => {
  const { call, run, list, folder } = await designed();
  const report = {
    utilization: { ICESTORM_LC: { used: 7, available: 7680 } },
    fmax: { clk: { achieved: 321.5, constraint: 50 } },
  };
  await call('flow.readReports', { run, version: 'textbook', files: [upload('r.json', JSON.stringify(report))] });
  await expect(call('flow.readReports', { run, files: [upload('x.rpt', 'hello')] })).rejects.toThrow('not a report');
  expect(await list()).toMatchObject([
    { options: { version: 'textbook', reports: ['r.json'] }, result: { figures: { logicCells: 7, fmaxMHz: 321.5 } } },
  ]);
  expect(await call('project.export', { folder })).toMatchObject({ leftOut: '1 toolchain run' });
});
