import { initWasm } from '@resvg/resvg-wasm';
import resvg from '@resvg/resvg-wasm/index_bg.wasm';
import {
  Document,
  Font,
  Image,
  Page,
  pdf,
  renderToBuffer,
  renderToFile,
  renderToResponse,
  renderToStream,
  Text,
} from 'platen-pdf';
import { Formula, Tailwind } from 'platen-pdf/components';
import { openPdf } from 'platen-pdf/read';
import assets from './assets.json';
import { DOCUMENTS, OPTIONS } from './documents.jsx';

// The test's workerd hands every `fetch` to this worker, whose route `asset` answers it.
const urlOf = (name) => `https://files.test/asset/${name}`;
Font.register({ family: 'Remote', src: urlOf('woff2') });

const BLURRED = `data:image/svg+xml,${encodeURIComponent(
  '<svg xmlns="http://www.w3.org/2000/svg" width="100" height="100"><rect x="20" y="20" width="60" height="60" filter="blur(8px)"/></svg>',
)}`;

const onPage = (child) => (
  <Document>
    <Page>{child}</Page>
  </Document>
);

const ROUTES = {
  tour: (name) => renderToResponse(DOCUMENTS.tour(name), OPTIONS),
  rest: () => renderToResponse(DOCUMENTS.rest(), OPTIONS),
  buffer: async (name) => new Response(await renderToBuffer(DOCUMENTS.tour(name))),
  stream: async (name) => new Response(await renderToStream(DOCUMENTS.tour(name))),
  blob: async (name) => new Response(await pdf(DOCUMENTS.tour(name)).toBlob()),
  // This request ends while its render is under way, and the runtime drops its timers.
  abandon(name) {
    void renderToBuffer(DOCUMENTS.tour(name));
    void ROUTES.remote(name);
    return new Response('Abandoned');
  },
  remote: (name) =>
    renderToResponse(
      onPage(
        <>
          <Image src={urlOf(name === 'gone' ? 'gone' : 'png')} style={{ width: 40 }} />
          <Text style={{ fontFamily: 'Remote' }}>{`Awaited ${name}`}</Text>
        </>,
      ),
      { compress: false },
    ),
  async asset(name) {
    await new Promise((resolve) => setTimeout(resolve, 20));
    if (!assets[name]) return new Response(null, { status: 404 });
    return new Response(Uint8Array.from(atob(assets[name].split(',')[1]), (byte) => byte.charCodeAt(0)));
  },
  async filter(name) {
    if (name === 'started') await initWasm(resvg);
    return renderToResponse(onPage(<Image src={BLURRED} style={{ width: 100 }} />));
  },
  file: () => renderToFile(onPage(), 'out.pdf'),
  path: () => renderToBuffer(onPage(<Image src="logo.png" />), { strict: true }),
  formula: () => renderToBuffer(onPage(<Formula>x^2</Formula>)),
  tailwind: () =>
    renderToBuffer(
      onPage(
        <Tailwind>
          <Text className="p-4">Text</Text>
        </Tailwind>,
      ),
    ),
  async picture() {
    const file = await openPdf(await renderToBuffer(onPage()));
    await file.page(1).toImage();
  },
};

export default {
  async fetch(request) {
    const [, route, name] = new URL(request.url).pathname.split('/');
    try {
      return await ROUTES[route](name);
    } catch (error) {
      return new Response(`${error.code}: ${error.message}`, { status: 500 });
    }
  },
};
