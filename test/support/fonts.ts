import { fileURLToPath } from 'node:url';

function fontPath(path: string): string {
  return fileURLToPath(new URL(`../../node_modules/${path}`, import.meta.url));
}

// TrueType outlines, with kerning and ligatures. Latin, Greek and Cyrillic.
export const ROBOTO = fontPath('@expo-google-fonts/roboto/400Regular/Roboto_400Regular.ttf');
export const ROBOTO_LIGHT = fontPath('@expo-google-fonts/roboto/300Light/Roboto_300Light.ttf');
export const ROBOTO_BOLD = fontPath('@expo-google-fonts/roboto/700Bold/Roboto_700Bold.ttf');
export const ROBOTO_ITALIC = fontPath(
  '@expo-google-fonts/roboto/400Regular_Italic/Roboto_400Regular_Italic.ttf',
);
export const ROBOTO_BOLD_ITALIC = fontPath(
  '@expo-google-fonts/roboto/700Bold_Italic/Roboto_700Bold_Italic.ttf',
);

// One design in every format. The OTF has CFF outlines.
export const SOURCE_SANS_OTF = fontPath('source-sans/OTF/SourceSans3-Regular.otf');
export const SOURCE_SANS_TTF = fontPath('source-sans/TTF/SourceSans3-Regular.ttf');
export const SOURCE_SANS_WOFF = fontPath('source-sans/WOFF/TTF/SourceSans3-Regular.ttf.woff');
export const SOURCE_SANS_WOFF2 = fontPath('source-sans/WOFF2/TTF/SourceSans3-Regular.ttf.woff2');
export const SOURCE_SANS_VARIABLE = fontPath('source-sans/VF/SourceSans3VF-Upright.ttf');
export const SOURCE_SANS_VARIABLE_OTF = fontPath('source-sans/VF/SourceSans3VF-Upright.otf');

// Thousands of glyphs. The sans has Arabic and Hebrew.
export const DEJAVU_SANS = fontPath('dejavu-fonts-ttf/ttf/DejaVuSans.ttf');
export const DEJAVU_SERIF = fontPath('dejavu-fonts-ttf/ttf/DejaVuSerif.ttf');
export const DEJAVU_MONO = fontPath('dejavu-fonts-ttf/ttf/DejaVuSansMono.ttf');
