export type { TemplateDefinition, TemplateField } from './definition.js';
export { FilledTemplate, type FilledTemplateProps } from './filled-template.js';
