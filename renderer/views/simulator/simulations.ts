import { Simulation } from './simulation.svelte.ts';

const simulations = new Map<string, Simulation>();

/** Each machine keeps its run while other views and machines are shown. */
export function simulationOf(project: string, machine: number): Simulation {
  const key = `${machine}:${project}`;
  const simulation = simulations.get(key) ?? new Simulation();
  simulations.set(key, simulation);
  return simulation;
}
