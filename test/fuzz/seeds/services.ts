export const ARTICLES = [
  '---\ntitle: "Tides: 2026"\nauthor: Ada Byron # Or Bo\ntags: [a, b]\n---\n# Tides\n\nText\n',
  "---\nlayout: post\ntitle: 'It''s 2'\nauthor:\n  - A\nnote: |\n  Two\n  lines\n...\nText\n\n---\n",
];
export const TITLES = ['Tides: 2026', '[Draft] "A" #1', "It's C:\\new\tcafé"];

export const MARKUP_FILES = [
  { text: ARTICLES[0], flags: { size: '100x150mm', margin: '10mm 0.5in' } },
  { text: ARTICLES[1], flags: { size: 'Letter', margin: '20' } },
  { text: '<!doctype html><meta charset="utf-8"><title>A 1</title><p>Text', flags: { size: 'A5' } },
  { text: '<?xml version="1.0"?><!-- A 1 --><Page><Text>Text</Text></Page>', flags: {} },
];

export const COMMAND_LINES = [
  'letter.tsx -d people.csv --separator tab --header-line=2 --strict --format png --dpi 72 --pages 1,3-5',
  '--from markdown --size A5 --landscape --allow-host a.example --allow-host=b.example -- notes.txt',
];
export const FILE_NAMES = [
  { pattern: 'out/{id}/{customer.name}.pdf', record: { id: 12, customer: { name: '../A. B\\c' } } },
  { pattern: '{a.b}/{c}', record: { 'a.b': '..', c: 'nul.1' } },
];
export const HOSTS = [
  'cdn.example.com',
  '*.example.com:8443',
  '[2001:db8::1]:80',
  '192.0.2.1',
  'bücher.example',
];

const DATA = { id: 12, name: 'Café 😀', lines: [{ total: 2.5, paid: true, note: null }] };

export const STORED_JOB = {
  key: 'job-2026.a-1',
  job: { version: 1, template: 'invoice', data: DATA },
  failure: '[job-timeout] It took 30 s.\n[a] b',
};
export const ADDED_JOBS = [
  { id: 'a-1.b', template: 'invoice', data: DATA },
  { id: 12, template: 'letter.tsx', data: { due: new Date(0) } },
];

const Authorization = 'Bearer secret';
const post = (path: string, body: string, headers = {}) => ({
  method: 'POST',
  path,
  headers: { Authorization, 'Content-Type': 'application/json', ...headers },
  body,
});

export const REQUESTS = [
  post('render/invoice', JSON.stringify(DATA)),
  post('api/1/render/caf%C3%A9.tsx/?a=1', '\ufeff{ "a": [[{ "b": "\\u00e9" }], 2e3] }', {
    'Content-Type': 'application/ld+json; charset=utf-8',
    'Content-Encoding': 'identity',
    'Content-Length': '39',
  }),
  post('render/a%20b', `{"a":${'['.repeat(499)}1${']'.repeat(499)}}`),
  post('render/empty', ''),
  { method: 'GET', path: 'metrics', headers: { Authorization }, body: '' },
  { method: 'HEAD', path: 'api/health/', headers: { Accept: '*/*' }, body: '' },
];
