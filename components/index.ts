export { ReportFooter, type ReportFurnitureProps, ReportHeader } from './report-furniture.js';
