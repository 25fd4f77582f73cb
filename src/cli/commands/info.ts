import type { OutlineNode, PdfField, PdfFile, PdfSignature } from 'platen-pdf/read';
import { columns, defineCommand, onlyInput } from '../command.js';
import { formatSize } from '../files.js';
import { printable } from '../terminal.js';
import { choosePages, openInput, PASSWORD } from './existing-pdf.js';

const MILLIMETRES_PER_POINT = 25.4 / 72;
const LISTED_SIZES = 4;

export const command = defineCommand({
  usage: 'FILE',
  description: 'Prints the pages, metadata, bookmarks, fields, attachments and signatures of a PDF.',
  options: { json: { help: 'Print it all as JSON' }, password: PASSWORD },
  examples: ['report.pdf', 'form.pdf --json'],

  async run(inputs, { json, password }, context) {
    const facts = await factsOf(await openInput(onlyInput(inputs, 'PDF to describe'), password, context));
    context.terminal.stdout.write(`${json ? JSON.stringify(facts, null, 2) : printable(describe(facts))}\n`);
  },
});

interface Facts
  extends Pick<
    PdfFile,
    'pageCount' | 'version' | 'isEncrypted' | 'isRepaired' | 'info' | 'outline' | 'fields'
  > {
  pages: { number: number; width: number; height: number; rotation: number }[];
  attachments: { name: string; size: number; mimeType?: string; description?: string }[];
  signatures: PdfSignature[];
}

async function factsOf(file: PdfFile): Promise<Facts> {
  const { pageCount, version, isEncrypted, isRepaired, info, outline, fields } = file;
  const pages = choosePages(file, undefined).map(({ number, page: { width, height, rotation } }) => ({
    number,
    width,
    height,
    rotation,
  }));
  const attachments = file.attachments.map(({ name, data, mimeType, description }) => ({
    name,
    size: data.length,
    mimeType,
    description,
  }));
  const signatures = await file.signatures();
  return {
    pageCount,
    version,
    isEncrypted,
    isRepaired,
    info,
    pages,
    outline,
    fields,
    attachments,
    signatures,
  };
}

function describe(facts: Facts): string {
  const { info } = facts;
  const summary = [
    ['Pages', String(facts.pageCount)],
    ['Page size', describeSizes(facts.pages)],
    ['PDF version', facts.version],
    ['Encrypted', facts.isEncrypted ? 'yes' : 'no'],
    ['Repaired', facts.isRepaired ? 'yes: its cross-reference table is damaged' : undefined],
    ['Title', info.title],
    ['Author', info.author],
    ['Subject', info.subject],
    ['Keywords', info.keywords],
    ['Creator', info.creator],
    ['Producer', info.producer],
    ['Created', info.creationDate?.toJSON()],
    ['Modified', info.modificationDate?.toJSON()],
    ...Object.entries(info.custom ?? {}),
  ].filter((row): row is string[] => Boolean(row[1]));
  const lists = [
    ['Bookmarks', outlineRows(facts.outline, '')],
    ['Fields', facts.fields.map((field) => [field.name, describeField(field)])],
    ['Attachments', facts.attachments.map(({ name, size }) => [name, formatSize(size)])],
    [
      'Signatures (whether to trust their signers is not checked)',
      facts.signatures.map((signature) => [signature.field, describeSignature(signature)]),
    ],
  ] as const;
  const sections = lists
    .filter(([, rows]) => rows.length > 0)
    .map(([title, rows]) => `${title}\n${columns(rows)}`);
  return [columns(summary, ''), ...sections].join('\n\n');
}

function describeSizes(pages: Facts['pages']): string {
  const sizes = pages.map(({ width, height }) => {
    const inUnit = (scale: number): string => `${Math.round(width * scale)} × ${Math.round(height * scale)}`;
    return `${inUnit(1)} pt (${inUnit(MILLIMETRES_PER_POINT)} mm)`;
  });
  const distinct = [...new Set(sizes)];
  const rest = distinct.length > LISTED_SIZES ? ` and ${distinct.length - LISTED_SIZES} more` : '';
  return distinct.slice(0, LISTED_SIZES).join(', ') + rest;
}

function outlineRows(nodes: readonly OutlineNode[], indent: string): string[][] {
  return nodes.flatMap(({ title, page, url, children }) => [
    [indent + title, page ? `page ${page}` : (url ?? '')],
    ...outlineRows(children, `${indent}  `),
  ]);
}

function describeField({ type, value, options }: PdfField): string {
  const choices = type !== 'checkbox' && options.length > 0 ? ` (${options.join(', ')})` : '';
  return `${type}${choices}${value === undefined || value === '' ? '' : ` = ${JSON.stringify(value)}`}`;
}

function describeSignature(signature: PdfSignature): string {
  const { signer = 'unknown signer', date, isIntact, coversWholeFile, certify, isTimestamp } = signature;
  const coverage = coversWholeFile ? 'covers the whole file' : 'the file was added to since';
  const facts = [
    isTimestamp ? `timestamp by ${signer}` : signer,
    date?.toJSON(),
    certify && `certifies (${certify})`,
    isIntact ? `intact, ${coverage}` : 'NOT INTACT',
  ];
  return facts.filter(Boolean).join(', ');
}
