export { GET } from '../report/route.jsx';

export const runtime = 'edge';
