// Native problems with long lists of times.

const place = { lat: 51.5, lng: 0 };

/** Intervals that all overlap. */
export const piled = (length) =>
  Array.from({ length }, (_, start) => ({ start, end: 7200 + start }));

/** Intervals of which none overlap. */
export const daily = (length) =>
  Array.from({ length }, (_, day) => ({ start: day * 86_400, end: day * 86_400 + 7200 }));

export const asWindows = (intervals) =>
  intervals.map(({ start, end }) => ({ earliestStart: start, latestStart: end }));

/** Windows that each overlap all of the access hours. */
export const tangled = (windowCount, accessCount) => ({
  windows: asWindows(piled(windowCount)),
  accessHours: piled(accessCount),
});

/** One resource, and one appointment with these fields. */
export const withTimes = (fields, rest = {}) => ({
  resources: [{ id: 'r', shifts: [{ start: 0, end: 7200, startPlace: place }] }],
  appointments: [{ id: 'a', place, durationSeconds: 600, ...fields }],
  ...rest,
});

/** Small, but its first plan tries thousands of positions for parts that one shift cannot take. */
export const slowToPlan = withTimes({ ...tangled(30, 30), parts: 100 });
