import type { Command } from 'commander';
import { InputError } from '../../../core/formats/diagnostic.ts';
import { counted } from '../../../core/formats/findings.ts';
import type { OptionSpec } from '../../../core/method.ts';
import { ENDING_SIGNALS } from '../../ending.ts';
import { loadAssets } from '../../hosts/assets.ts';
import { HostedService } from '../../hosts/hosted-service.ts';
import { JOBS_OPTION } from '../../jobs/synth-pool.ts';
import { loadSqlite } from '../../project/sqlite.ts';
import type { Service } from '../../service/api.ts';
import { createService } from '../../service/service.ts';
import { openBrowser } from '../../web/browser.ts';
import { startWebHost, type WebHost } from '../../web/server.ts';
import { EXIT } from '../failure.ts';
import { addFlags } from '../flags.ts';
import { printMessage, printResult } from '../terminal.ts';

const PORT_OPTION: OptionSpec = {
  id: 'port',
  title: 'Port',
  help: 'the port on 127.0.0.1; 0 takes a free one',
  kind: 'integer',
  default: 0,
  min: 0,
  max: 65535,
};

export function define(command: Command): void {
  command.argument('[project]', 'the .fsmproj file; the last one used, unless given');
  addFlags(command, [PORT_OPTION, JOBS_OPTION]);
  command.option('--no-open', 'only print the address, and start no browser');
}

async function checkProject(service: Service, path: string): Promise<void> {
  const reply = await service.call('project.open', { path });
  if ('answer' in reply) return;
  const { diagnostics, message } = reply.failure;
  throw diagnostics ? new InputError(diagnostics) : new Error(message);
}

/** The listeners stay, since npm passes a key press on a second time and closing is bounded anyway. */
function stopRequest(): Promise<void> {
  return new Promise((resolve) => {
    for (const signal of ENDING_SIGNALS) process.on(signal, () => resolve());
  });
}

export async function run(command: Command): Promise<number> {
  const { port, jobs, open } = command.opts<{ port: number; jobs: number; open: boolean }>();
  const startProject = command.args.at(0) || undefined;
  // An old Node is refused here, and not at the first click.
  loadSqlite(startProject ?? 'fsmforge');
  const assets = loadAssets();
  const service = new HostedService(await createService({ startProject, jobs }));
  let host: WebHost | undefined;
  try {
    if (startProject) await checkProject(service, startProject);
    host = await startWebHost(service, assets, port);
    const stopped = stopRequest();
    printResult(host.url);
    printMessage('The workbench is at this address. Keep it private: it gives access to your files. Ctrl-C stops it.');
    if (open) openBrowser(host.singleUseUrl, () => printMessage('No browser could be started; open it yourself.'));
    await stopped;
    if (service.activeRuns > 0) printMessage(`Stopping ${counted(service.activeRuns, 'run')} with the best so far.`);
  } finally {
    await service.close();
    for (const message of service.losses) printMessage(`A result could not be saved: ${message}`);
    await host?.close();
  }
  return EXIT.done;
}
