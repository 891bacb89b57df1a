// `reaper PID` ends a tool whose fsmforge has been killed.
import { killTree } from './process-tree.ts';

const root = Number(process.argv[2]);
// To `kill`, 0 and 1 would mean our own group and every process.
if (root > 1) killTree(root);
