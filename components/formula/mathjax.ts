// Loads the parts of the user's MathJax that formulas need. Every path is written out, so that bundlers find it,
// and so that no formula can choose what is loaded.
import { missingPeer } from '../peers.js';

const INSTALL = '@mathjax/src@4';

/** The TeX packages. Those that load code, link or set styles (`require`, `autoload`, `html`) are left out. */
export const PACKAGES =
  'base ams newcommand boldsymbol braket cancel cases color mathtools textmacros upgreek gensymb amscd'.split(
    ' ',
  );

export type MathJax = Awaited<ReturnType<typeof loadMathJax>>;

export async function loadMathJax() {
  try {
    const { liteAdaptor } = await import('@mathjax/src/js/adaptors/liteAdaptor.js');
    const { HTMLDocument } = await import('@mathjax/src/js/handlers/html/HTMLDocument.js');
    const { HTMLMathItem } = await import('@mathjax/src/js/handlers/html/HTMLMathItem.js');
    const { TeX } = await import('@mathjax/src/js/input/tex.js');
    const { MathML } = await import('@mathjax/src/js/input/mathml.js');
    const { SVG } = await import('@mathjax/src/js/output/svg.js');
    await import('@mathjax/src/js/input/tex/ams/AmsConfiguration.js');
    await import('@mathjax/src/js/input/tex/newcommand/NewcommandConfiguration.js');
    await import('@mathjax/src/js/input/tex/boldsymbol/BoldsymbolConfiguration.js');
    await import('@mathjax/src/js/input/tex/braket/BraketConfiguration.js');
    await import('@mathjax/src/js/input/tex/cancel/CancelConfiguration.js');
    await import('@mathjax/src/js/input/tex/cases/CasesConfiguration.js');
    await import('@mathjax/src/js/input/tex/color/ColorConfiguration.js');
    await import('@mathjax/src/js/input/tex/mathtools/MathtoolsConfiguration.js');
    await import('@mathjax/src/js/input/tex/textmacros/TextMacrosConfiguration.js');
    await import('@mathjax/src/js/input/tex/upgreek/UpgreekConfiguration.js');
    await import('@mathjax/src/js/input/tex/gensymb/GensymbConfiguration.js');
    await import('@mathjax/src/js/input/tex/amscd/AmsCdConfiguration.js');
    if (typeof SVG !== 'function') throw new Error('It is missing, or older than version 4.');
    return { liteAdaptor, HTMLDocument, HTMLMathItem, TeX, MathML, SVG };
  } catch (cause) {
    throw missingPeer('<Formula>', INSTALL, cause);
  }
}

/**
 * Loads a part that few formulas need: the names of MathML's `entities`, or a file of the font. The font's files
 * for other scripts are not here, since the document's fonts shape those better.
 */
export async function loadPart(name: string): Promise<boolean> {
  try {
    if (name === 'entities') await import('@mathjax/src/js/util/entities/all.js');
    else if (name === 'accents') await import('@mathjax/mathjax-newcm-font/js/svg/dynamic/accents.js');
    else if (name === 'arrows') await import('@mathjax/mathjax-newcm-font/js/svg/dynamic/arrows.js');
    else if (name === 'calligraphic')
      await import('@mathjax/mathjax-newcm-font/js/svg/dynamic/calligraphic.js');
    else if (name === 'double-struck')
      await import('@mathjax/mathjax-newcm-font/js/svg/dynamic/double-struck.js');
    else if (name === 'fraktur') await import('@mathjax/mathjax-newcm-font/js/svg/dynamic/fraktur.js');
    else if (name === 'greek') await import('@mathjax/mathjax-newcm-font/js/svg/dynamic/greek.js');
    else if (name === 'latin') await import('@mathjax/mathjax-newcm-font/js/svg/dynamic/latin.js');
    else if (name === 'latin-b') await import('@mathjax/mathjax-newcm-font/js/svg/dynamic/latin-b.js');
    else if (name === 'latin-bi') await import('@mathjax/mathjax-newcm-font/js/svg/dynamic/latin-bi.js');
    else if (name === 'latin-i') await import('@mathjax/mathjax-newcm-font/js/svg/dynamic/latin-i.js');
    else if (name === 'marrows') await import('@mathjax/mathjax-newcm-font/js/svg/dynamic/marrows.js');
    else if (name === 'math') await import('@mathjax/mathjax-newcm-font/js/svg/dynamic/math.js');
    else if (name === 'monospace') await import('@mathjax/mathjax-newcm-font/js/svg/dynamic/monospace.js');
    else if (name === 'mshapes') await import('@mathjax/mathjax-newcm-font/js/svg/dynamic/mshapes.js');
    else if (name === 'sans-serif') await import('@mathjax/mathjax-newcm-font/js/svg/dynamic/sans-serif.js');
    else if (name === 'script') await import('@mathjax/mathjax-newcm-font/js/svg/dynamic/script.js');
    else if (name === 'shapes') await import('@mathjax/mathjax-newcm-font/js/svg/dynamic/shapes.js');
    else if (name === 'symbols') await import('@mathjax/mathjax-newcm-font/js/svg/dynamic/symbols.js');
    else if (name === 'symbols-b-i')
      await import('@mathjax/mathjax-newcm-font/js/svg/dynamic/symbols-b-i.js');
    else if (name === 'variants') await import('@mathjax/mathjax-newcm-font/js/svg/dynamic/variants.js');
    else return false;
    return true;
  } catch (cause) {
    throw missingPeer('<Formula>', `${INSTALL} @mathjax/mathjax-newcm-font@4`, cause);
  }
}
