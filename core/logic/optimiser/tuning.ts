export const TUNING = {
  starve: 0.25, power: 1, register: 0.12, starveRegister: 0, edge: 0.02,
  randomFill: 0.2, tries: 2, greed: 6, attempts: 3, keepSmall: 0.5,
  drop0: 0.05, drop2: 0.35, drop3: 0.2, dropAll: 0.03, dropBias: 0.5,
  helper: 0.1, newRegister: 0.1, recode: 0.05, sink: 0.01, stayLoose: 0.3, late: 0.3, guide: 0.7, helperTries: 2,
};
