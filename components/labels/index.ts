export { FitText, type FitTextProps } from './fit-text.js';
export { Labels, type LabelsProps } from './labels.js';
export type { LabelMeasures, LabelProduct } from './sheets.js';
