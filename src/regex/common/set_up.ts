// Work on a pattern that is put off until a search needs it. A timeout does not count it.

/** The milliseconds that such work has taken. They are measured only once some call has had a timeout. */
export const setUp = { time: 0, isMeasured: false };

export function settingUp<T>(work: () => T): T {
  if (!setUp.isMeasured) return work();
  const [before, began] = [setUp.time, performance.now()];
  try {
    return work();
  } finally {
    setUp.time = before + performance.now() - began;
  }
}
