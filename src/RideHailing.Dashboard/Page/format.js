export function amount(value) {
  const digits = value >= 10 ? 0 : value >= 1 ? 1 : 2;
  return value.toFixed(digits);
}

export const percent = (share) => `${amount(100 * share)}%`;

export const distance = (metres) =>
  metres < 995 ? `${Math.round(metres)} m` : `${Number((metres / 1000).toFixed(metres < 99950 ? 1 : 0))} km`;

export function duration(seconds) {
  if (seconds < 90) {
    return `${Math.round(seconds)} s`;
  }
  return seconds < 5400 ? `${Math.round(seconds / 60)} min` : `${(seconds / 3600).toFixed(1)} h`;
}

export const sentence = (text) => text.charAt(0).toUpperCase() + text.slice(1);

export const counted = (count, noun) => `${count} ${noun}${count === 1 ? '' : 's'}`;

/** The greatest of 1, 2, 5, 10, 20... that is not above the value. */
export function roundDown(value) {
  const power = 10 ** Math.floor(Math.log10(value));
  return power * ([5, 2].find((step) => step * power <= value) ?? 1);
}
