declare module '@hyzyla/pdfium/dist/index.esm.browser.js' {
  export { PDFiumModule } from '@hyzyla/pdfium';
}
