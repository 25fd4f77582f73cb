// Splits CSS text into rules and declarations, as CSS Syntax 3 does. Selectors, conditions and values stay text.
import { type Declaration, splitDeclaration } from './cascade.js';

/** The content of a style sheet, of a `style` attribute, or of a pair of braces. */
export interface Block {
  readonly declarations: Declaration[];
  readonly rules: Rule[];
}

export interface Rule extends Block {
  /** The name of an at-rule in lower case, without its `@`. A style rule has none. */
  readonly name: string | undefined;
  /** The selectors of a style rule, or what follows the name of an at-rule. */
  readonly prelude: string;
  /** False for an at-rule that ends in a semicolon, such as `@import`. */
  readonly hasBlock: boolean;
  /** How many declarations of the enclosing block stand before this rule. */
  readonly position: number;
}

/** Matches punctuation, and whatever may hide punctuation: escapes, strings, bare URLs and comments. */
const TOKEN =
  /[{}()[\];]|\\.|"[^"\\\n]*(?:\\.[^"\\\n]*)*"?|'[^'\\\n]*(?:\\.[^'\\\n]*)*'?|url\((?!\s*["'])[^)]*\)?|\/\*.*?(?:\*\/|$)/gis;
const CLOSERS: Record<string, string | undefined> = { '(': ')', '[': ']', '{': '}' };
const AT_KEYWORD = /^@([\w-]+)\s*/;
const CUSTOM_PROPERTY = /^\s*--[^\s:]*\s*:/;
const IMPORTANT = /!\s*important\s*$/i;
/** Old pages put their style sheets in HTML comments. */
const HTML_COMMENT_MARKS = /^(?:\s|<!--|-->)+/;

export function parseRules(css: string): Rule[] {
  return parse(css).rules;
}

/** Reads a `style` attribute. */
export function parseDeclarationList(css: string): Declaration[] {
  return parse(css).declarations;
}

function parse(css: string): Block {
  const blocks: Block[] = [{ declarations: [], rules: [] }];
  /** The closing bracket for each bracket that is open in the current selector or value. */
  const closers: string[] = [];
  let beforeComment = '';
  let start = 0;
  /** Whether the current statement is a custom property with braces in its value. */
  let holdsBraces = false;
  const textUpTo = (end: number): string => beforeComment + css.slice(start, end);

  for (const { 0: token, index } of css.matchAll(TOKEN)) {
    if (token.startsWith('/*')) {
      beforeComment = `${textUpTo(index)} `;
      start = index + token.length;
    } else if (token.length > 1) {
      continue;
    } else if (token === closers.at(-1)) {
      closers.pop();
    } else if (closers.length > 0 || !'{};'.includes(token)) {
      if (CLOSERS[token]) closers.push(CLOSERS[token]);
    } else if (token === '{' && (holdsBraces || CUSTOM_PROPERTY.test(textUpTo(index)))) {
      holdsBraces = true;
      closers.push('}');
    } else {
      const block = blocks[blocks.length - 1];
      if (token === '{') blocks.push(addRule(block, textUpTo(index), true));
      else addStatement(block, textUpTo(index));
      // A stray closing brace ends nothing.
      if (token === '}' && blocks.length > 1) blocks.pop();
      beforeComment = '';
      holdsBraces = false;
      start = index + 1;
    }
  }
  addStatement(blocks[blocks.length - 1], textUpTo(css.length));
  return blocks[0];
}

function addRule(block: Block, written: string, hasBlock: boolean): Rule {
  const text = written.replace(HTML_COMMENT_MARKS, '').trimEnd();
  const [keyword = '', name] = AT_KEYWORD.exec(text) ?? [];
  const rule: Rule = {
    name: name?.toLowerCase(),
    prelude: text.slice(keyword.length),
    hasBlock,
    position: block.declarations.length,
    declarations: [],
    rules: [],
  };
  block.rules.push(rule);
  return rule;
}

/** Adds a declaration, or an at-rule that has no block. */
function addStatement(block: Block, text: string): void {
  if (text.replace(HTML_COMMENT_MARKS, '').startsWith('@')) return void addRule(block, text, false);
  const isImportant = IMPORTANT.test(text);
  const [property, value] = splitDeclaration(isImportant ? text.replace(IMPORTANT, '') : text) ?? [];
  if (property && value !== undefined) block.declarations.push({ property, value, isImportant });
}
