import { ROBOTO, ROBOTO_BOLD, ROBOTO_ITALIC } from '../support/fonts.js';
import { PLATEN, REACT_PDF } from './libraries.js';

export function registerRoboto() {
  for (const { Font } of [PLATEN, REACT_PDF]) {
    Font.register({
      family: 'Roboto',
      fonts: [
        { src: ROBOTO },
        { src: ROBOTO_BOLD, fontWeight: 700 },
        { src: ROBOTO_ITALIC, fontStyle: 'italic' },
      ],
    });
  }
}
