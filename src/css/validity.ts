// Tells what a current browser would accept, for `@supports` and for declarations that have a fallback before them.
// It knows the families of properties, and the values of those properties that style sheets test or override.
import { CSS_WIDE_KEYWORD, isCustomProperty } from './cascade.js';
import { parseCssColor } from './colors.js';

/** The first words of the names of the properties that Chromium has. */
const FAMILIES = new Set(
  `accent align alignment all anchor animation appearance aspect backdrop backface background baseline block border
  bottom box break caption caret clear clip color column columns contain container content counter cursor direction
  display dominant empty field fill filter flex float flood font forced gap grid height hyphenate hyphens image
  initial inline inset isolation justify left letter line list margin marker mask math max min mix object offset
  opacity order orphans outline overflow overscroll padding page paint perspective place pointer position print
  quotes resize right rotate row ruby scale scroll scrollbar shape stop stroke tab table text top touch transform
  transition translate unicode user vector vertical view visibility white widows width will word writing z zoom`.split(
    /\s+/,
  ),
);
/** Properties in those families that only other browsers have. Style sheets ask for them to tell browsers apart. */
const OF_OTHER_BROWSERS =
  /^(?:margin-trim|-webkit-(?:hyphens|touch-callout|overflow-scrolling|backdrop-filter))$/;
const FOREIGN_VALUE = /^-(?:moz|ms|o)-|\\[09]\/?$/;
const NOT_ONE_COLOR = /^(?:border|border-inline|border-block|scrollbar|accent|caret)-color$/;
const PRINT_COLOR = /^(?:device-|cmyk\(|gr[ae]y\(|spot\()/;

const GRAMMARS: [property: RegExp, value: RegExp][] = [
  [
    /^display$/,
    /^(?:(?:none|contents|(?:inline-)?(?:block|flex|grid|table)|inline|flow(?:-root)?|list-item|table-[a-z-]+|ruby(?:-text)?|math|-webkit-[a-z-]+)(?: |$))+$/,
  ],
  [/^position$/, /^(?:static|relative|absolute|fixed|sticky|running\(.*)$/],
  [
    /^(?:(?:min-|max-)?(?:width|height)|(?:margin-|padding-)?(?:top|right|bottom|left))$/,
    /^(?:[+-]?[\d.]+(?:e[+-]?\d+)?(?:%|p[xtc]|in|[cm]m|q|r?(?:em|ex|ch|lh|cap|ic)|(?:[sld]?v|cq)(?:[whib]|min|max))?|auto|none|stretch|(?:min|max|fit)-content|[a-z-]+\(.*)$/s,
  ],
];

export function isKnownProperty(property: string): boolean {
  if (isCustomProperty(property)) return true;
  return FAMILIES.has(property.replace(/^-webkit-/, '').split('-')[0]) && !OF_OTHER_BROWSERS.test(property);
}

/** Whether a value in lower case may be valid. It is true for a property whose grammar is not known here. */
export function isValidValue(property: string, value: string): boolean {
  if (isCustomProperty(property) || CSS_WIDE_KEYWORD.test(value) || value.includes('var(')) return true;
  if (value === '' || FOREIGN_VALUE.test(value)) return false;
  if (/(?:^|-)color$/.test(property) && !NOT_ONE_COLOR.test(property) && !PRINT_COLOR.test(value))
    return parseCssColor(value.replaceAll('currentcolor', 'black')) !== undefined;
  return GRAMMARS.find(([names]) => names.test(property))?.[1].test(value) ?? true;
}
