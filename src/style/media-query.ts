import { parsePoints, type Units } from './length.js';

export type Orientation = 'portrait' | 'landscape';

/** Whether a key such as `'@media max-width: 400 and orientation: portrait'` holds for a page. */
export function matchesMedia(key: string, units: Units, orientation: Orientation): boolean {
  const holds = (condition: string): boolean => {
    const [feature, value] = condition.split(':').map((part) => part.trim());
    const length = parsePoints(value, units) ?? Number.NaN;
    const height = units.pageHeight ?? Number.NaN;
    switch (feature) {
      case 'min-width':
        return units.pageWidth >= length;
      case 'max-width':
        return units.pageWidth <= length;
      case 'min-height':
        return height >= length;
      case 'max-height':
        return height <= length;
      case 'orientation':
        return value === orientation;
      default:
        return feature === 'print' || feature === 'all';
    }
  };
  const queries = key.slice('@media'.length).replace(/[()]/g, ' ').split(',');
  return queries.some((query) => {
    const conditions = query.replace(/^\s*(?:not|only)\b/, '').split(/\band\b/);
    return conditions.every(holds) !== /^\s*not\b/.test(query);
  });
}
