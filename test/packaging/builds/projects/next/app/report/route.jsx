import { renderToBuffer, renderToResponse, renderToStream } from 'platen-pdf';
import { Report } from '../../report.jsx';

export async function GET(request) {
  const form = new URL(request.url).searchParams.get('as');
  if (form === 'buffer') return new Response(await renderToBuffer(<Report />));
  if (form === 'stream') return new Response(await renderToStream(<Report />));
  return renderToResponse(<Report />);
}
