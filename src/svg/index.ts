export { canvasGraphic } from './canvas.js';
export { shapeGraphic, svgGraphic } from './elements.js';
export { fileGraphic } from './file.js';
