// The clauses of the contract. No number is typed: the lists count, and each `Ref` prints the number of its target.
import { Heading, Ref, type Style, Text } from 'platen-pdf';
import { ListItem, NumberedList } from 'platen-pdf/components';
import type { ReactElement, ReactNode } from 'react';
import { colors } from './brand.js';

const title: Style = { fontSize: 11, fontWeight: 600, marginTop: 0, marginBottom: 0 };
const number: Style = { fontWeight: 600, color: colors.accent };

function Clause({
  id,
  heading,
  children,
}: {
  id?: string;
  heading: string;
  children: ReactNode;
}): ReactElement {
  return (
    <ListItem id={id} style={{ paddingBottom: 13 }}>
      <Heading level={2} style={title}>
        {heading}
      </Heading>
      <NumberedList>{children}</NumberedList>
    </ListItem>
  );
}

function See({ to }: { to: string }): ReactElement {
  return <Ref to={to} label="clause" />;
}

function Term({ children }: { children: string }): ReactElement {
  return <Text style={{ fontWeight: 600 }}>{children}</Text>;
}

export function Clauses(): ReactElement {
  return (
    <NumberedList format={['1', '1.1', '(a)', '(i)']} markerStyle={number}>
      <Clause heading="Definitions">
        <ListItem>
          The <Term>Terminals</Term> are the three sites in <Ref to="sites" />, and a <Term>Stage</Term> is a
          row of <Ref to="fees" />.
        </ListItem>
        <ListItem>
          The <Term>Designs</Term> are all that the studio delivers under <See to="work" />.
        </ListItem>
      </Clause>
      <Clause id="work" heading="The work">
        <ListItem>
          The studio designs the signs for the Terminals. It makes:
          <NumberedList>
            <ListItem>a survey of each site;</ListItem>
            <ListItem>
              a family of signs and symbols, which:
              <NumberedList>
                <ListItem id="languages">gives Irish and English equal weight; and</ListItem>
                <ListItem>can be read from a moving car and from a wheelchair; and</ListItem>
              </NumberedList>
            </ListItem>
            <ListItem>drawings from which a maker can build the signs.</ListItem>
          </NumberedList>
        </ListItem>
        <ListItem id="delivery">
          The studio delivers each Stage by its date in <Ref to="stages" />. A date moves by as many days as
          the client is late under <See to="help" />.
        </ListItem>
      </Clause>
      <Clause id="help" heading="What the client provides">
        <ListItem id="access">
          The client lets the studio into the Terminals on any working day, on two days’ notice.
        </ListItem>
        <ListItem>
          The client supplies the wording that <See to="languages" /> calls for, and answers for its spelling.
        </ListItem>
      </Clause>
      <Clause heading="Approval and changes">
        <ListItem>
          Within ten working days of a delivery, the client either:
          <NumberedList>
            <ListItem id="approval">approves the Stage; or</ListItem>
            <ListItem id="changes">
              lists the changes that it wants, by a notice under <See to="notices" />.
            </ListItem>
          </NumberedList>
        </ListItem>
        <ListItem>
          The fee covers two rounds of changes under <See to="changes" />. The studio quotes for further work
          in writing, and begins it only once the client has agreed.
        </ListItem>
      </Clause>
      <Clause heading="Payment">
        <ListItem id="invoices">
          The studio invoices each Stage when it is approved under <See to="approval" />. An invoice is due in
          30 days.
        </ListItem>
        <ListItem>
          A late payment bears interest at the statutory rate. This does not limit the studio’s right under{' '}
          <See to="unpaid" />.
        </ListItem>
      </Clause>
      <Clause id="rights" heading="Rights">
        <ListItem>The Designs belong to the client once the fee is paid in full.</ListItem>
        <ListItem>
          The studio may show the finished signs as its work after the Terminals have opened.
        </ListItem>
      </Clause>
      <Clause heading="Ending early">
        <ListItem>
          This agreement ends early if:
          <NumberedList>
            <ListItem>either party gives 30 days’ notice; or</ListItem>
            <ListItem id="unpaid">
              an invoice under <See to="invoices" /> is 60 days overdue, and the studio gives notice that it
              ends the work.
            </ListItem>
          </NumberedList>
        </ListItem>
        <ListItem>
          The client then pays for the work done so far, and receives it as it stands.{' '}
          <Ref to="rights" label="Clause" /> (<Ref to="rights" show="title" />) applies to that work.
        </ListItem>
      </Clause>
      <Clause id="notices" heading="Notices">
        <ListItem>A notice is given in writing, to the address on the first page.</ListItem>
        <ListItem>It takes effect on the first working day after it arrives.</ListItem>
      </Clause>
      <Clause heading="Law and form">
        <ListItem>Dutch law governs this agreement, and the courts of Rotterdam decide any dispute.</ListItem>
        <ListItem>Both parties sign it digitally, and accept this file as the original.</ListItem>
      </Clause>
    </NumberedList>
  );
}
