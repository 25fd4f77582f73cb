export * from './exports.edge.js';
export * as default from './exports.edge.js';
