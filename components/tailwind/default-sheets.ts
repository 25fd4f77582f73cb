// Tailwind's default theme and reset, for a browser or a bundle, where the user's own files cannot be read. Bundlers
// have no common way to import a style sheet as text, so the build copies these.
import preflight from 'tailwindcss/preflight.css?raw';
import theme from 'tailwindcss/theme.css?raw';

const utilities = '@tailwind utilities;';
const index = `@layer theme, base, components, utilities;
@layer theme { ${theme} }
@layer base { ${preflight} }
@layer utilities { ${utilities} }`;

export const SHEETS = { index, theme, preflight, utilities };
