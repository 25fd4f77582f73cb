import { XmlElement, type XmlNode } from '@rgrove/parse-xml';
import { matchesLightScreen } from '../../css/media.js';
import { RuleSet, type SheetReader, type Tree } from '../../css/rule-set.js';
import { tooComplex } from '../budget.js';

/** The at-rules that would load other files. */
const NOT_LOADED = /^(?:import|font-face)$/i;

const isElement = (node: XmlNode | null): node is XmlElement => node instanceof XmlElement;

const ADAPTER: Tree<XmlNode, XmlElement>['adapter'] = {
  isTag: isElement,
  getName: ({ name }) => name.slice(name.indexOf(':') + 1),
  getAttributeValue: ({ attributes }, name) => attributes[name],
  hasAttrib: ({ attributes }, name) => name in attributes,
  getChildren: (node) => (isElement(node) ? node.children : []),
  getParent: ({ parent }) => (isElement(parent) ? parent : null),
  getSiblings: (node) => (isElement(node.parent) ? node.parent.children : [node]),
  getText: (node) => (isElement(node) ? node.text : ''),
};

/** Parses the text of an SVG file's `style` elements. `ignored` names the at-rules that would load other files. */
export function parseStyleSheets(
  sources: readonly string[],
  label: string,
): { rules: RuleSet<XmlNode, XmlElement>; ignored: ReadonlySet<string> } {
  const tooSlow = (): Error => tooComplex(label, 'has a CSS selector that takes too long to match');
  const rules = new RuleSet({ adapter: ADAPTER, xmlMode: true, tooSlow });
  const ignored = new Set<string>();
  const reader: SheetReader = {
    matchesMedia: matchesLightScreen,
    onUnknownAtRule(name) {
      if (NOT_LOADED.test(name)) ignored.add(`@${name}`);
    },
  };
  for (const css of sources) rules.addSheet(css, reader);
  return { rules, ignored };
}
