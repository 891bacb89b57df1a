export { addressOf, allocate, spend, workDone } from './memory';
export { evaluate, isolate, measureLevels, probe, settle } from './simulation';
export {
  begin,
  blockAt,
  blockCount,
  complete,
  gatherCandidates,
  mergeBlocks,
  offer,
  project,
  refine,
  withhold,
} from './support';
