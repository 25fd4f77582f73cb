import { emptySlots } from './arrays.js';
import { hashOfText } from './fnv.js';
import type { ShapedText } from './types.js';

const FIRST_SLOTS = 256;
const MAX_SLOTS = 65_536;
const MAX_WORDS = MAX_SLOTS / 2;
const NUMBER_SLOTS = 2048;

function hashOf(text: string): number {
  const hash = hashOfText(text);
  return hash ^ (hash >>> 15);
}

function endsInDigit(text: string): boolean {
  const code = text.charCodeAt(text.length - 1);
  return code >= 0x30 && code <= 0x39;
}

/**
 * A cache of shaped words by their text: an open-addressed hash table that stays at most half full, and is emptied
 * when it reaches its bound. A `Map` is slower here, since each word is a new string that V8 has yet to hash.
 */
export class WordCache {
  private hashes = new Int32Array(FIRST_SLOTS);
  private words = emptySlots<ShapedText>(FIRST_SLOTS);
  private count = 0;
  /**
   * The hashes of numbers that were seen once. A number is cached only when it is seen again, since most never
   * repeat.
   */
  private numbers: Int32Array | undefined = undefined;

  get(text: string): ShapedText | undefined {
    const hash = hashOf(text);
    const mask = this.hashes.length - 1;
    for (let slot = hash & mask; ; slot = (slot + 1) & mask) {
      const word = this.words[slot];
      if (word === undefined || (this.hashes[slot] === hash && word.text === text)) return word;
    }
  }

  add(word: ShapedText): void {
    const hash = hashOf(word.text);
    if (endsInDigit(word.text) && !this.wasSeenBefore(hash)) return;
    if (this.count * 2 >= this.hashes.length) this.growOrClear();
    this.insert(hash, word);
  }

  private wasSeenBefore(hash: number): boolean {
    this.numbers ??= new Int32Array(NUMBER_SLOTS);
    const slot = hash & (NUMBER_SLOTS - 1);
    const wasSeen = this.numbers[slot] === hash;
    this.numbers[slot] = hash;
    return wasSeen;
  }

  private insert(hash: number, word: ShapedText): void {
    const mask = this.hashes.length - 1;
    let slot = hash & mask;
    while (this.words[slot] !== undefined) slot = (slot + 1) & mask;
    this.hashes[slot] = hash;
    this.words[slot] = word;
    this.count++;
  }

  private growOrClear(): void {
    const [hashes, words] = [this.hashes, this.words];
    const isFull = this.count >= MAX_WORDS;
    this.hashes = new Int32Array(isFull ? MAX_SLOTS : hashes.length * 4);
    this.words = emptySlots(this.hashes.length);
    this.count = 0;
    for (let slot = 0; slot < words.length && !isFull; slot++) {
      const word = words[slot];
      if (word) this.insert(hashes[slot], word);
    }
  }
}
