/** Fetches resvg's WebAssembly. Bundlers such as Vite and webpack recognise this form of URL, and copy the file. */
export async function fetchResvgFile(): Promise<Uint8Array> {
  const response = await fetch(new URL('@resvg/resvg-wasm/index_bg.wasm', import.meta.url));
  if (!response.ok) throw new Error(`${response.url} answered ${response.status}`);
  return new Uint8Array(await response.arrayBuffer());
}
