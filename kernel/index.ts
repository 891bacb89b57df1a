export { addressOf, allocate, spend, workDone } from './memory';
export { evaluate, isolate, probe, settle } from './simulation';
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
export { measureTiming, setDelayModel, wireTicks } from './timing';
