/** The colours that the ready-made parts have until a style says otherwise. */
export const theme = {
  ink: '#1a202c',
  muted: '#5f6b7a',
  rule: '#d5dae1',
  tint: '#f3f5f8',
};
