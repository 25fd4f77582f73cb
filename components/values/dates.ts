// Reads the text of a date. `Date.parse` is never used: it guesses the order of day and month, finds a date in
// `week 5`, and applies the machine's time zone to some forms and not to others.
import { loosely } from '../../src/known-names.js';
import { remembered } from './locale.js';
import { plainCharacters } from './numerals.js';

export const DAY = 86_400_000;
const MINUTE = 60_000;

/**
 * A `year`, a `day` (or month), a `clock` time on a day and a `time` with no day belong to no time zone, and
 * are held as if they were in UTC. Only an `instant` is moved into the zone that it is shown in.
 */
export type MomentKind = 'year' | 'day' | 'clock' | 'time' | 'instant';

export class Moment {
  constructor(
    readonly time: number,
    readonly kind: MomentKind,
    /**
     * Whether this was an instant that is taken as a day because it is midnight in UTC. A chart whose other
     * values have times treats it as an instant again.
     */
    readonly wasInstant = false,
  ) {}

  toString(): string {
    const text = new Date(this.time).toISOString();
    return this.kind === 'instant' ? text : text.replace(/(T00:00:00)?\.000Z$/, '');
  }
}

export type DateNotation = (text: string) => Moment | undefined;
type DayFields = readonly [year: number, month: number, day: number];
type DayReader = (text: string) => DayFields | undefined;

const MAX_LENGTH = 100;
const TIME =
  /(?:^|T|,? (?:at |um |à )?)(\d\d?):(\d\d)(?::(\d\d)(?:[.,](\d+))?)?(?: ?([ap])\.? ?m\.?| Uhr)? ?(Z|UTC|GMT|(?:UTC|GMT)?[+-]\d\d(?::?\d\d)?)?(?: \([^)]*\))?$/i;
const YEAR_FIRST = /^(\d{4})(?:[-/.年년] ?(\d\d?))(?:[-/.月월] ?(\d\d?))?[.月월日일]?$/;
const YEAR_LAST = /^(\d\d?)([-/.]) ?(\d\d?)\2 ?(\d{4})\.?$/;

/** The milliseconds of a day, or `undefined` if the calendar has no such day. */
function timeOfDay([year, month, day]: DayFields): number | undefined {
  const date = new Date(0);
  date.setUTCFullYear(year, month - 1, day);
  return date.getUTCMonth() === month - 1 && date.getUTCDate() === day ? date.getTime() : undefined;
}

function readClock([, hours, minutes, seconds = '0', fraction = '0', half]: string[]): number | undefined {
  if (Number(hours) > (half ? 12 : 23) || Number(minutes) > 59 || Number(seconds) > 59) return undefined;
  const hour = half ? (Number(hours) % 12) + (half.toLowerCase() === 'p' ? 12 : 0) : Number(hours);
  const milliseconds = Number(fraction.padEnd(3, '0').slice(0, 3));
  return (hour * 60 + Number(minutes)) * MINUTE + Number(seconds) * 1000 + milliseconds;
}

function readOffset(zone: string): number | undefined {
  const [, sign = '+', hours = '0', minutes = '0'] = /([+-])(\d\d):?(\d\d)?/.exec(zone) ?? [];
  if (Number(hours) > 14 || Number(minutes) > 59) return undefined;
  return (sign === '-' ? -1 : 1) * (Number(hours) * 60 + Number(minutes)) * MINUTE;
}

/**
 * Builds a full date notation from a parser of days, by adding the time of day and UTC offset, which all
 * notations write alike.
 */
function notationOf(readDay: DayReader): DateNotation {
  return (given) => {
    if (given.length > MAX_LENGTH) return undefined;
    const text = plainCharacters(given);
    if (/^\d{4}$/.test(text)) return new Moment(timeOfDay([Number(text), 1, 1]) as number, 'year');
    const clock = TIME.exec(text);
    const dayText = clock ? text.slice(0, clock.index) : text;
    const fields = dayText === '' && clock ? ([1970, 1, 1] as const) : readDay(dayText);
    const day = fields && timeOfDay(fields);
    if (day === undefined) return undefined;
    if (!clock) return new Moment(day, 'day');
    const [time, zone] = [readClock(clock), clock[6]];
    if (time === undefined) return undefined;
    if (!zone) return new Moment(day + time, dayText === '' ? 'time' : 'clock');
    const offset = readOffset(zone);
    return offset === undefined || dayText === '' ? undefined : new Moment(day + time - offset, 'instant');
  };
}

/**
 * Parses a day that starts with the year, such as `2026-03-04` or `20260304`. The month then always precedes
 * the day.
 */
const readYearFirst: DayReader = (text) => {
  const [, year, month, day] = YEAR_FIRST.exec(text) ?? /^((?:19|20)\d\d)(\d\d)(\d\d)$/.exec(text) ?? [];
  // `2026.5` is more likely a number than a month.
  if (year === undefined || (day === undefined && text.includes('.'))) return undefined;
  return [Number(year), Number(month), Number(day ?? 1)];
};

export const ISO_DATES: DateNotation = notationOf(readYearFirst);

function wordsOf(text: string): string[] {
  return loosely(text).match(/\d+|[^\d\s,./'-]+/g) ?? [];
}

/**
 * For a locale, maps each month name to its number, and the other words allowed in a date, such as weekdays, to
 * 0.
 */
const namesOf = remembered((locale) => {
  const names = new Map(['st', 'nd', 'rd', 'th', 'of', 'er'].map((word) => [word, 0]));
  const months = new Map([['sept', 9]]);
  for (const tag of new Set(['en', locale])) {
    for (const width of ['long', 'short'] as const) {
      // Months are formatted both alone and in a full date, because many languages inflect the name after a
      // day.
      for (const rest of [{}, { weekday: width, day: 'numeric', year: 'numeric' } as const]) {
        const options = {
          ...rest,
          month: width,
          timeZone: 'UTC',
          calendar: 'gregory',
          numberingSystem: 'latn',
        };
        const formatter = new Intl.DateTimeFormat(tag, options);
        // The first days of the twelve months cover all seven weekdays, so this loop collects the weekday names
        // too.
        for (let month = 1; month <= 12; month++) {
          for (const { type, value } of formatter.formatToParts(Date.UTC(2001, month - 1))) {
            const words = wordsOf(value).filter((word) => !/\d/.test(word));
            if (type === 'month' && !/\d/.test(value)) months.set(words.pop() ?? '', month);
            for (const word of words) names.set(word, 0);
          }
        }
      }
    }
  }
  return new Map([...names, ...months]);
});

function readNamedMonth(text: string, locale: string): DayFields | undefined {
  const words = wordsOf(text);
  const numbers = words.filter((word) => /^\d/.test(word));
  const meanings = words.filter((word) => !/^\d/.test(word)).map((word) => namesOf(locale).get(word));
  const months = meanings.filter((meaning) => meaning !== 0);
  const years = numbers.filter(({ length }) => length === 4);
  const days = numbers.filter(({ length }) => length !== 4);
  if (months.length !== 1 || months[0] === undefined || years.length !== 1 || days.length > 1)
    return undefined;
  return [Number(years[0]), months[0], Number(days[0] ?? 1)];
}

/**
 * Returns whether a locale writes the day or the month first, and the separators for which that order can be
 * trusted. Returns `undefined` if the locale does not tell.
 */
function orderOf(locale: string): { first: string; separators: string } | undefined {
  const { language, region } = new Intl.Locale(locale);
  if (language === 'en' && !region) return undefined;
  const parts = new Intl.DateTimeFormat(locale, { calendar: 'gregory' }).formatToParts(0);
  const first = parts.find(({ type }) => type !== 'literal')?.type;
  if (first === 'month') return { first, separators: '/-' };
  // Slashes in a country that does not write them suggest an export from an American program.
  const hasSlashes = parts.some(({ value }) => value.includes('/'));
  return first === 'day' ? { first, separators: hasSlashes ? '/-.' : '-.' } : undefined;
}

function notationsOf(locale: string, isOrderCertain: boolean): DateNotation[] {
  const order = orderOf(locale);
  const readDay = (text: string, first: string): DayFields | undefined => {
    const [, one, separator, other, year] = YEAR_LAST.exec(text) ?? [];
    if (year === undefined) {
      const [, month, ownYear] = /^(\d\d?)[-/.](\d{4})$/.exec(text) ?? [];
      if (ownYear) return [Number(ownYear), Number(month), 1];
      return readYearFirst(text) ?? (/[^\d\s,./-]/.test(text) ? readNamedMonth(text, locale) : undefined);
    }
    if (order && order.first !== first && (isOrderCertain || order.separators.includes(separator)))
      return undefined;
    const [day, month] = first === 'day' ? [one, other] : [other, one];
    return [Number(year), Number(month), Number(day)];
  };
  // Thailand writes 2569 and Iran 1404 for 2026. Such years are refused, and not taken for Gregorian ones.
  const hasOwnYears = new Intl.DateTimeFormat(locale).resolvedOptions().calendar !== 'gregory';
  return ['day', 'month'].map((first) =>
    notationOf((text) => {
      const fields = readDay(text, first);
      return fields && hasOwnYears && Math.abs(fields[0] - 2000) > 200 ? undefined : fields;
    }),
  );
}

/** The two date notations to try for a document's locale: day first, and month first. */
export const datesOf = remembered((locale) => notationsOf(locale, false));
/**
 * The date notations for a locale given in `parse`. That locale's order of day and month applies whatever the
 * separator.
 */
export const datesWrittenIn = remembered((locale) => notationsOf(locale, true));

const SERIAL_OF_1970 = 25_569;
const SERIAL_OF_10000 = 2_958_466;

/**
 * Parses a spreadsheet's serial day number, counted from 1900. Spreadsheets wrongly treat 1900 as a leap year,
 * so day 60 (29 February) is refused.
 */
export const SPREADSHEET_DATES: DateNotation = (text) => {
  if (!/^\d+([.,]\d+)?$/.test(text.trim())) return ISO_DATES(text);
  const serial = Number(text.replace(',', '.'));
  if (serial >= SERIAL_OF_10000 || Math.floor(serial) === 60) return undefined;
  const timeOf = (days: number): number => Math.round((days * DAY) / 1000) * 1000;
  if (serial < 1) return new Moment(timeOf(serial), 'time');
  const time = timeOf(serial - SERIAL_OF_1970 + (serial < 60 ? 1 : 0));
  return new Moment(time, Number.isInteger(serial) ? 'day' : 'clock');
};

const clockIn = remembered((timeZone) => {
  const options = { hourCycle: 'h23', dateStyle: 'medium', timeStyle: 'medium' } as const;
  return new Intl.DateTimeFormat('en-US', { ...options, timeZone });
});

/** Returns the local time in a time zone at an instant, as milliseconds since 1970 as if that local time were UTC. */
export function clockAt(instant: number, timeZone: string): number {
  const shown = datesOf('en-US')[1](clockIn(timeZone).format(instant));
  return shown ? shown.time + (((instant % 1000) + 1000) % 1000) : instant;
}

/** Converts a local time in a time zone to an instant. A time that daylight saving skips is moved forward. */
export function instantAt(clock: number, timeZone: string): number {
  if (timeZone === 'UTC') return clock;
  const [before, after] = [clock - DAY, clock + DAY].map((near) => clock - (clockAt(near, timeZone) - near));
  return before === after || clockAt(after, timeZone) !== clock ? before : after;
}

export function machineZone(): string {
  return new Intl.DateTimeFormat().resolvedOptions().timeZone ?? 'UTC';
}
