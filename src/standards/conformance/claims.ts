import { type Origin, PlatenError } from '../../errors.js';
import type { DocumentProps } from '../../react/props.js';
import { describeValue } from '../../style/resolver.js';

type ArchivePart = 1 | 2 | 3 | 4;

const ARCHIVAL = /^PDF\/A-(?:(1)b?|([23])([abu])?|(4)(f)?)$/i;
const ACCESSIBLE = /^PDF\/UA-([12])$/i;
const VALUES =
  'PDF/A-1b, PDF/A-2a, PDF/A-2b, PDF/A-2u, PDF/A-3a, PDF/A-3b, PDF/A-3u, PDF/A-4, PDF/A-4f, PDF/UA-1 or PDF/UA-2';

/** The numbers of a rule in PDF/A-1, in PDF/A-2 and 3, and in PDF/A-4. */
type Clauses = readonly [string, string, string];

export type ClaimingProps = Pick<
  DocumentProps,
  'conformance' | 'facturX' | 'pdfVersion' | 'userPassword' | 'ownerPassword' | 'title' | 'language' | 'zoom'
>;

/** The standards that a document says it follows. */
export class Claims {
  /** The claimed part of PDF/A (ISO 19005): 2 for PDF/A-2b. */
  readonly a: ArchivePart | undefined;
  /** The claimed level of PDF/A: `A`, `B`, `U` or `F`. Plain PDF/A-4 has none. */
  readonly level: string | undefined;
  /** The claimed part of PDF/UA (ISO 14289). */
  readonly ua: 1 | 2 | undefined;
  readonly #origin: Origin | undefined;
  /** The start of each message, which names the imported page that is being checked. */
  #subject = '';

  /** Reads the `conformance` prop. Throws for an unknown value, or for standards that cannot be combined. */
  constructor(props: ClaimingProps, origin: Origin | undefined) {
    this.#origin = origin;
    const values = [...new Set([props.conformance || []].flat())];
    const archival = values.map((value) => ARCHIVAL.exec(String(value))).filter((match) => match !== null);
    const accessible = values
      .map((value) => ACCESSIBLE.exec(String(value)))
      .filter((match) => match !== null);
    if (archival.length + accessible.length < values.length) {
      const message = `conformance is ${describeValue(props.conformance)}. Give ${VALUES}, or a list of two.`;
      throw new PlatenError(origin ? 'invalid-prop' : 'invalid-option', message, { origin });
    }
    const [, part1, part2or3, level = 'b', part4, levelOfPart4] = archival[0] ?? [];
    const part = Number(part1 ?? part2or3 ?? part4) || (props.facturX ? 3 : undefined);
    this.a = part as ArchivePart | undefined;
    const letter = part === 4 ? levelOfPart4 : level;
    this.level = part ? letter?.toUpperCase() : undefined;
    this.ua = accessible[0] && (Number(accessible[0][1]) as 1 | 2);

    const mixesVersions = this.a && this.ua && (this.a === 4) !== (this.ua === 2);
    if (archival.length > 1 || accessible.length > 1 || mixesVersions) {
      const pair = values.length > 1 ? values.join(' and ') : `${values[0]} and Factur-X`;
      this.#refuse(
        `${pair} cannot be combined. PDF/UA-1 pairs with one of PDF/A-1 to PDF/A-3, and PDF/UA-2 with PDF/A-4.`,
      );
    }
    if (props.facturX && this.a !== 3)
      this.#refuse('Factur-X is based on PDF/A-3. Give that as conformance, or none.');
    this.#checkProps(props);
  }

  get hasAny(): boolean {
    return this.a !== undefined || this.ua !== undefined;
  }

  get needsTags(): boolean {
    return this.ua !== undefined || this.level === 'A';
  }

  /** The PDF version that the claimed standards require, or `undefined` if none is claimed. */
  get version(): string | undefined {
    if (this.a === 4 || this.ua === 2) return '2.0';
    return this.a === 1 ? '1.4' : this.hasAny ? '1.7' : undefined;
  }

  /**
   * Reports a broken PDF/A rule by throwing, if the rule applies to this document. `clauses` gives the rule's
   * number in PDF/A-1, in PDF/A-2 and 3, and in PDF/A-4. An empty string means that the part has no such
   * rule.
   */
  refuseA(clauses: Clauses, message: string, origin?: Origin): void {
    const clause = this.a && clauses[this.a === 1 ? 0 : this.a === 4 ? 2 : 1];
    if (!clause) return;
    const standard = `PDF/A-${this.a}${this.level?.toLowerCase() ?? ''} (ISO 19005-${this.a}, ${clause})`;
    throw new PlatenError('not-conforming', `${standard}: ${this.#subject}${message}`, { origin });
  }

  /**
   * Reports a broken PDF/UA rule by throwing, if the rule applies to this document. An empty clause number
   * means that the part has no such rule.
   */
  refuseUa(clauseOfPart1: string, clauseOfPart2: string, message: string, origin?: Origin): void {
    const clause = this.ua && (this.ua === 1 ? clauseOfPart1 : clauseOfPart2);
    if (!clause) return;
    throw new PlatenError(
      'not-conforming',
      `PDF/UA-${this.ua} (ISO 14289-${this.ua}, ${clause}): ${this.#subject}${message}`,
      { origin },
    );
  }

  /** Throws for a rule that PDF/A and PDF/UA share. */
  refuseBoth(clauses: Clauses, clausesOfUa: readonly [string, string], message: string): never {
    this.refuseA(clauses, message);
    this.refuseUa(...clausesOfUa, message);
    this.#refuse(this.#subject + message);
  }

  /** Throws for imported content that breaks the rules of PDF itself. `cause` is a sentence with no full stop. */
  refuseUnreadable(cause: string): never {
    this.refuseBoth(['5.1', '5.1', '5.1'], ['6.2', '6.2'], `${cause}, so it cannot be checked.`);
  }

  /** Runs `work`, and names `subject`, such as a page of another file, in any rule that it breaks. */
  within(subject: string, work: () => void): void {
    this.#subject = `${subject}: `;
    try {
      work();
    } finally {
      this.#subject = '';
    }
  }

  /**
   * Throws if any standard is claimed. It is called for content that Platen did not create and cannot check.
   */
  refuseUnchecked(what: string, origin?: Origin): void {
    if (!this.hasAny) return;
    const standard = this.a ? `PDF/A-${this.a}` : `PDF/UA-${this.ua}`;
    const message = `${standard}: ${what} cannot be checked, so the claim could be false. Draw it with Platen's own elements, or as a picture.`;
    throw new PlatenError('not-conforming', message, { origin });
  }

  #checkProps({ pdfVersion, userPassword, ownerPassword, title, language, zoom }: ClaimingProps): void {
    const origin = this.#origin;
    if (userPassword || ownerPassword) {
      this.refuseA(
        ['6.1.3', '6.1.3', '6.1.3'],
        'A file for an archive may not be encrypted. Remove the password.',
        origin,
      );
    }
    const { version } = this;
    const given = String(pdfVersion ?? version);
    if (version && (version === '2.0' ? given !== version : given > version || given < '1.4')) {
      this.#refuse(`pdfVersion is ${given}, and the conformance needs ${version}. Remove pdfVersion.`);
    }
    if (!String(title ?? '').trim())
      this.refuseUa('7.1', '8.11.1', 'The document needs a title. Give one.', origin);
    if (!language)
      this.refuseUa('7.2', '8.4.4', "The document needs a language. Give one, such as 'en'.", origin);
    if (zoom !== undefined && zoom !== null) {
      const fix = "Give an openAction to an element's id, whose destination may have a zoom or a fit.";
      this.refuseUa('', '8.8', `zoom leads to a page, and a destination must be an element. ${fix}`, origin);
    }
  }

  #refuse(message: string): never {
    throw new PlatenError('not-conforming', message, { origin: this.#origin });
  }
}
