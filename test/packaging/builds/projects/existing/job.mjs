import * as platen from 'platen-pdf';
import * as pdf from 'platen-pdf/pdf';
import * as read from 'platen-pdf/read';
import React from 'react';
import { encrypted } from './input.cjs';
import { tour } from './tour.cjs';

void tour(React, platen, read, pdf, encrypted).then((result) => {
  if (typeof document === 'undefined') console.log(JSON.stringify(result));
  else document.body.textContent = JSON.stringify(result);
});
