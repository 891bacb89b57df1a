export interface Throttle {
  readonly ask: () => void;
  readonly stop: () => void;
}

/** Acts `milliseconds` after being asked, once for all that asked in between. */
export function throttle(milliseconds: number, act: () => void): Throttle {
  let timer: NodeJS.Timeout | undefined;
  const fire = (): void => {
    timer = undefined;
    act();
  };
  return { ask: () => void (timer ??= setTimeout(fire, milliseconds)), stop: () => clearTimeout(timer) };
}
