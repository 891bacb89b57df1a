#!/usr/bin/env node
import { reportFailure } from './failure.ts';
import { OutputError } from '../files.ts';
import { runProgram } from './program.ts';

// A reader that has seen enough, such as `head`, is no fault: the work goes on, and its files are still written.
process.stdout.on('error', (error: NodeJS.ErrnoException) => {
  if (error.code !== 'EPIPE') process.exit(reportFailure(new OutputError('standard output', error)));
});
process.stderr.on('error', () => undefined);
process.on('uncaughtException', (error) => process.exit(reportFailure(error)));

process.exitCode = await runProgram(process.argv.slice(2)).catch(reportFailure);
