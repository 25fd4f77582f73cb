import { registerShaper } from 'fontkit/core';
import { ArabicShaper } from 'fontkit/shapers/ArabicShaper';
import { HangulShaper } from 'fontkit/shapers/HangulShaper';
import { HebrewShaper } from 'fontkit/shapers/HebrewShaper';
import { IndicShaper } from 'fontkit/shapers/IndicShaper';
import { MyanmarShaper } from 'fontkit/shapers/MyanmarShaper';
import { ThaiShaper } from 'fontkit/shapers/ThaiShaper';
import { UniversalShaper } from 'fontkit/shapers/UniversalShaper';

export function registerComplexShapers(): true {
  // The universal shaper goes first, so that the others take their own scripts from it.
  const shapers = [
    UniversalShaper,
    ArabicShaper,
    IndicShaper,
    HangulShaper,
    HebrewShaper,
    MyanmarShaper,
    ThaiShaper,
  ];
  for (const shaper of shapers) registerShaper(shaper);
  return true;
}
