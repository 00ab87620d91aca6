/** A battery in a few words. Empty for a shuttle that knows of none. */
export const batteryWords = ({ percent, estimated }) =>
  percent === null ? '' : `Battery ${estimated ? 'about ' : ''}${percent}%`;

export function batteryFacts({ percent, rangeKm, estimated, plugged }) {
  const notes = [plugged && 'plugged in', estimated && 'counted down from an old reading'].filter(Boolean);
  return percent === null ? '' : [`${percent}%`, `about ${rangeKm} km`, ...notes].join(', ');
}
