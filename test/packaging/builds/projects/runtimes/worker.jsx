import {
  Document,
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
import { DOCUMENTS, OPTIONS } from './documents.jsx';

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
    return new Response('Abandoned');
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
