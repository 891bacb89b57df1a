import { KERNEL_BINARY } from './kernel-binary.ts';

/** The functions of kernel/, where each is described. Demands and blocks are byte addresses; truth is 0 or 1. */
export interface Kernel {
  readonly memory: { readonly buffer: ArrayBuffer };
  allocate(vectors: number, slots: number, sources: number, outputs: number, seed: number): number;
  addressOf(area: number): number;
  spend(units: number): void;
  workDone(): number;
  evaluate(lut: number): number;
  isolate(signal: number): void;
  settle(signal: number): void;
  probe(signal: number, demand: number): void;
  setDelayModel(ticksFor16Readers: number, inputSlack: number, lateOutputs: number): void;
  wireTicks(signal: number): number;
  measureTiming(limit: number): number;
  gatherCandidates(latest: number): void;
  offer(signal: number): void;
  withhold(signal: number): number;
  begin(demand: number): void;
  refine(level: number, signal: number): number;
  complete(level: number, most: number, tries: number, greed: number): number;
  blockCount(level: number): number;
  blockAt(level: number, index: number): number;
  mergeBlocks(level: number, guide: number, demand: number): number;
  project(demand: number, size: number): void;
}

// TypeScript declares WebAssembly only with the DOM, which core/ does without.
declare const WebAssembly: {
  Module: new (binary: Uint8Array) => object;
  Instance: new (module: object) => { exports: Kernel };
};

let instance: Kernel | undefined;

/** This thread's kernel. It holds one network at a time. */
export function loadKernel(): Kernel {
  // A plain copy of the exports lets the engine call them directly.
  instance ??= { ...new WebAssembly.Instance(new WebAssembly.Module(KERNEL_BINARY)).exports };
  return instance;
}
