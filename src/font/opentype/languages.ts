import { readTag, type Tables, viewOf } from './sfnt.js';

/** The languages of the simple scripts that fonts have letter forms for, with their OpenType tags. */
const LANGUAGE_SYSTEMS: Readonly<Record<string, readonly string[]>> = {
  az: ['AZE '],
  ba: ['BSH '],
  bg: ['BGR '],
  ca: ['CAT '],
  crh: ['CRT '],
  cv: ['CHU '],
  ja: ['JAN '],
  kk: ['KAZ '],
  ko: ['KOR '],
  mh: ['MAH '],
  mk: ['MKD '],
  nl: ['NLD '],
  nv: ['NAV '],
  pl: ['PLK '],
  ro: ['ROM '],
  se: ['NSM '],
  sr: ['SRB '],
  tr: ['TRK '],
  tt: ['TAT '],
  uk: ['UKR '],
  vi: ['VIT '],
  zh: ['ZHS ', 'ZHT ', 'ZHH '],
};
const SCRIPT_LIST = 4;
const RECORD_SIZE = 6;

function* languageSystemsOf(gsub: DataView): Generator<string> {
  const scriptList = gsub.getUint16(SCRIPT_LIST);
  for (let i = 0; i < gsub.getUint16(scriptList); i++) {
    const script = scriptList + gsub.getUint16(scriptList + 2 + i * RECORD_SIZE + 4);
    for (let j = 0; j < gsub.getUint16(script + 2); j++) yield readTag(gsub, script + 4 + j * RECORD_SIZE);
  }
}

/** Whether the font sets a simple script in another way for this BCP 47 tag. */
export function hasLocalForms(tables: Tables, language: string | undefined): boolean {
  const primary = language?.split('-')[0].toLowerCase() ?? '';
  const gsub = tables.get('GSUB');
  if (!gsub || !Object.hasOwn(LANGUAGE_SYSTEMS, primary)) return false;
  try {
    for (const tag of languageSystemsOf(viewOf(gsub)))
      if (LANGUAGE_SYSTEMS[primary].includes(tag)) return true;
  } catch {
    // Shaping does without a table that cannot be read.
  }
  return false;
}
