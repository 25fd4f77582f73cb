import { fileURLToPath } from 'node:url';
import type { PageProps, Style } from 'platen-pdf';
import type { ReactNode } from 'react';
import type { Api, Sample } from '../libraries.js';

export const PHOTO = fileURLToPath(new URL('../../image/fixtures/baseline.jpg', import.meta.url));

export const PROSE =
  'The ferry left the quay at six and ran north along the coast, past the salt pans and the old light, ' +
  'with a load of post, two vans and a crate of hens. By noon the wind had gone round to the west, and ' +
  'the mate took in the flags and sent all of us down to the warm room by the stern.';

export const ROW: Style = { flexDirection: 'row' };
export const SPREAD: Style = { flexDirection: 'row', justifyContent: 'space-between' };
export const BOLD: Style = { fontWeight: 700 };

export function times<T>(count: number, make: (index: number) => T): T[] {
  return Array.from({ length: count }, (_, index) => make(index));
}

/** A document of one `Page` element: A5 with some padding, unless `props` say otherwise. */
export function onPage(content: (api: Api) => ReactNode, { style = {}, ...props }: PageProps = {}): Sample {
  return (api) => (
    <api.Document>
      <api.Page size="A5" style={[{ padding: 30, fontSize: 10 }, style]} {...props}>
        {content(api)}
      </api.Page>
    </api.Document>
  );
}
