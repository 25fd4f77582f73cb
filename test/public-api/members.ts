import { SyntaxKind } from 'typescript/ast';
import { SignatureKind, type Symbol, SymbolFlags, type Type, TypeFormatFlags } from 'typescript/sync';
import type { Declarations } from './declarations.js';

/** A prop, an option or a style property. */
export interface Member {
  name: string;
  type: string;
  isRequired: boolean;
  /** The interface that declares it. */
  owner: string | undefined;
}

const FORMAT = TypeFormatFlags.NoTruncation | TypeFormatFlags.UseSingleQuotesForStringLiteralType;

/** The props of a component, or the members of a type. Those that React declares are left out. */
export function membersOf(declarations: Declarations, symbol: Symbol): Member[] {
  const { checker } = declarations;
  const type = propsOf(declarations, symbol) ?? checker.getDeclaredTypeOfSymbol(symbol);
  const variants = (type.isUnionType() ? type.getTypes() : [type]).map((variant) =>
    checker.getPropertiesOfType(variant),
  );
  const isRequired = (name: string) =>
    variants.every((all) => all.some((own) => own.name === name && !(own.flags & SymbolFlags.Optional)));
  const spell = (property: Symbol) =>
    checker.typeToString(checker.getNonNullableType(checker.getTypeOfSymbol(property)), undefined, FORMAT);

  const members = new Map<string, Member>();
  // Of two variants of one prop, the later is the usual one: `Text` is also an element of `Svg`.
  for (const property of variants.toReversed().flat()) {
    const { name } = property;
    const [node] = declarations.nodesOf(property);
    const isForeign = !node && property.declarations.length > 0;
    if (isForeign || members.has(name)) continue;

    // A method, or a member of a mapped type, has no type that is written out.
    const written = node?.kind === SyntaxKind.PropertySignature ? node.type.getText() : spell(property);
    members.set(name, {
      name,
      type: written.replaceAll(/\s+/g, ' ').replaceAll('; }', ' }'),
      isRequired: isRequired(name),
      owner: node?.parent.name?.getText(),
    });
  }
  return [...members.values()];
}

/** The type of a component's props, or nothing for an export of another kind. */
export function propsOf({ checker }: Declarations, symbol: Symbol): Type | undefined {
  if (!/^[A-Z]/.test(symbol.name) || !(symbol.flags & (SymbolFlags.Variable | SymbolFlags.Function))) return;
  const type = checker.getTypeOfSymbol(symbol);
  const [signature] = [SignatureKind.Construct, SignatureKind.Call].flatMap((kind) =>
    checker.getSignaturesOfType(type, kind),
  );
  return signature && checker.getParameterType(signature, 0);
}
