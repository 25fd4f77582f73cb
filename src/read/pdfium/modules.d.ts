declare module '@hyzyla/pdfium/dist/pdfium.wasm.base64-B4io7kt4.js' {
  export const PDFIUM_WASM_BASE64: string;
}

declare module 'jpeg-js/lib/encoder.js' {
  export default function encode(
    rgba: { width: number; height: number; data: Uint8Array },
    quality: number,
  ): { data: Uint8Array };
}
