import { Document, Figure, Heading, Ref, Text } from 'platen-pdf';
import { expect, test } from 'vitest';
import { read, Sheet } from '../support/render.js';

test('refers to figures and headings before they come', async () => {
  const pdf = await read(
    <Document headingNumbers={['1', '1.1']} tagged>
      <Sheet>
        <Text>
          See <Ref to="b" /> in <Ref to="h" /> on page <Ref to="h" show="page" />.
        </Text>
        <Heading>One</Heading>
        <Heading level={2} id="h">
          Two
        </Heading>
        <Figure caption="A">
          <Text>x</Text>
        </Figure>
        <Figure id="b" caption="B">
          <Text>y</Text>
        </Figure>
      </Sheet>
    </Document>,
  );
  expect(pdf.pages[0].text.replace(/\s+/g, ' ')).toBe(
    'See Figure 2 in Section 1.1 on page 1. 1 One 1.1 Two x Figure 1: A y Figure 2: B',
  );
});
