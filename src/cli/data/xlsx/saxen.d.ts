// The part of saxen that we use. The package has no types.
declare module 'saxen' {
  export class Parser {
    on(event: 'openTag', listener: (name: string, attributes: () => Record<string, string>) => void): void;
    on(event: 'closeTag' | 'text' | 'cdata', listener: (text: string) => void): void;
    parse(xml: string): void;
  }
}
