const entries = ['react', 'platen-pdf', 'platen-pdf/read', 'platen-pdf/pdf'].map((id) => require(id));

void require('./tour.cjs')
  .tour(...entries, require('./input.cjs').encrypted)
  .then((result) => console.log(JSON.stringify(result)));
