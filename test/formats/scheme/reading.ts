import { readMachineOrScheme } from '../../../core/formats/formats.ts';

export const PORTS = 'input p, q, op[1:0]; output a, b, c, d\n';

/** Reads a scheme whose libraries are texts, by name. */
export function read(text, libraries = {}, options = {}) {
  const load = (file) => {
    const source = file === 'top.fsm' ? text : libraries[file];
    if (source === undefined) throw new Error('no such file');
    return { file, source };
  };
  return readMachineOrScheme(text, 'top.fsm', { load, ...options });
}
