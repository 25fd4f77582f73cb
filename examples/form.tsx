import {
  Attachment,
  Button,
  Checkbox,
  Document,
  FieldSet,
  Heading,
  Highlight,
  List,
  Page,
  Radio,
  RadioGroup,
  Select,
  SignatureField,
  type Style,
  StyleSheet,
  Text,
  TextInput,
  View,
} from 'platen-pdf';
import type { ReactElement, ReactNode } from 'react';
import { baseText, colors, Logo, label } from './parts/brand.js';

const BORDER = '#b4bfca';
const PLANS = [
  { value: 'flex', title: 'Flex desk', price: '€140', text: 'Any free desk, ten days a month' },
  { value: 'fixed', title: 'Own desk', price: '€290', text: 'One desk and a locker, at any hour' },
  { value: 'studio', title: 'Studio', price: '€760', text: 'A room with a door, for up to four' },
];
const COUNTRIES = [
  { value: 'FR', label: 'France' },
  { value: 'DE', label: 'Germany' },
  { value: 'GR', label: 'Greece' },
  { value: 'IE', label: 'Ireland' },
];
const HOUSE_RULES = 'Take calls in the booths.\nLeave a flex desk as you found it.\n';

const styles = StyleSheet.create({
  page: { ...baseText, paddingVertical: 56, paddingHorizontal: 54 },
  row: { flexDirection: 'row', gap: 12 },
  choice: { flexDirection: 'row', alignItems: 'center', gap: 7 },
  input: {
    minHeight: 25,
    paddingVertical: 4,
    paddingHorizontal: 7,
    border: `0.75 solid ${BORDER}`,
    borderRadius: 3,
  },
  toggle: {
    width: 12,
    height: 12,
    color: colors.accent,
    borderColor: colors.muted,
    backgroundColor: 'white',
  },
  plan: { flex: 1, padding: 10, borderRadius: 4, backgroundColor: colors.tint },
  heading: { fontSize: 12, fontWeight: 600, color: colors.accent, marginTop: 0, marginBottom: 0 },
  button: { paddingVertical: 7, paddingHorizontal: 16, fontWeight: 600, backgroundColor: colors.tint },
});

function Section({ title, children }: { title: string; children: ReactNode }): ReactElement {
  return (
    <View style={{ marginTop: 28, gap: 11 }}>
      <Heading level={2} style={styles.heading}>
        {title}
      </Heading>
      {children}
    </View>
  );
}

function Labelled({
  text,
  style,
  children,
}: {
  text: string;
  style?: Style;
  children: ReactNode;
}): ReactElement {
  return (
    <View style={[{ flex: 1, gap: 3 }, style ?? {}]}>
      <Text style={label}>{text}</Text>
      {children}
    </View>
  );
}

function Option({ name, text, checked }: { name: string; text: string; checked?: boolean }): ReactElement {
  return (
    <View style={styles.choice}>
      <Checkbox name={name} label={text} checked={checked} style={[styles.toggle, { borderRadius: 2 }]} />
      <Text>{text}</Text>
    </View>
  );
}

function Applicant(): ReactElement {
  return (
    <FieldSet name="applicant" style={{ gap: 11 }}>
      <View style={styles.row}>
        <Labelled text="Company">
          <TextInput
            name="company"
            label="Company"
            required
            value="Example Ferries Ltd"
            style={styles.input}
          />
        </Labelled>
        <Labelled text="Name on the door">
          <TextInput name="sign" label="Name on the door" value="Πορθμεία · Паромы" style={styles.input} />
        </Labelled>
      </View>
      <View style={styles.row}>
        <Labelled text="E-mail">
          <TextInput
            name="email"
            label="E-mail"
            required
            noSpell
            value="office@example.com"
            style={styles.input}
          />
        </Labelled>
        <View style={[styles.row, { flex: 1 }]}>
          <Labelled text="Country">
            <Select name="country" label="Country" select={COUNTRIES} value="GR" style={styles.input} />
          </Labelled>
          <Labelled text="Postcode">
            <TextInput
              name="postcode"
              label="Postcode"
              comb
              maxLength={5}
              value="18531"
              style={styles.input}
            />
          </Labelled>
        </View>
      </View>
    </FieldSet>
  );
}

function Plans(): ReactElement {
  return (
    <RadioGroup name="plan" label="Plan" value="fixed" required style={styles.row}>
      {PLANS.map(({ value, title, price, text }) => (
        <View key={value} style={styles.plan}>
          <View style={styles.choice}>
            <Radio value={value} label={title} style={styles.toggle} />
            <Text style={{ flex: 1, fontWeight: 600 }}>{title}</Text>
            <Text>{price}</Text>
          </View>
          <Text style={{ marginTop: 4, fontSize: 8.5, color: colors.muted }}>{text}</Text>
        </View>
      ))}
    </RadioGroup>
  );
}

function Wishes(): ReactElement {
  const days = ['Monday', 'Tuesday', 'Wednesday', 'Thursday', 'Friday'];
  const remarks = 'We would like to sit near a window. Two of us come by bicycle.';
  return (
    <View style={styles.row}>
      <Labelled text="Usual days">
        <List
          name="days"
          label="Usual days"
          multiSelect
          select={days}
          values={['Tuesday', 'Wednesday']}
          style={[styles.input, { height: 68 }]}
        />
      </Labelled>
      <Labelled text="Extras">
        <FieldSet name="extras" style={{ gap: 4 }}>
          <Option name="post" text="Postal address" checked />
          <Option name="meetings" text="Meeting room" checked />
          <Option name="parking" text="Parking space" />
          <Option name="storage" text="Storage shelf" />
        </FieldSet>
      </Labelled>
      <Labelled text="Remarks">
        <TextInput
          name="remarks"
          label="Remarks"
          multiline
          value={remarks}
          style={[styles.input, { height: 68 }]}
        />
      </Labelled>
    </View>
  );
}

function Agreement(): ReactElement {
  const tall = [styles.input, { height: 52 }];
  return (
    <>
      <View style={styles.choice}>
        <Attachment
          name="house-rules.txt"
          src={new TextEncoder().encode(HOUSE_RULES)}
          description="House rules"
          style={{ width: 14, color: colors.accent }}
        />
        <Text>
          We accept the attached house rules. Either side may end the membership with{' '}
          <Highlight color="#ffe9b8" note="Notice counts from the end of the month.">
            one month’s notice
          </Highlight>
          .
        </Text>
      </View>
      <View style={styles.row}>
        <Labelled text="First day" style={{ flex: 0.5 }}>
          <TextInput
            name="start"
            label="First day"
            value="2026-03-02"
            format={{ type: 'date', param: 'yyyy-mm-dd' }}
            style={styles.input}
          />
        </Labelled>
        <Labelled text="Deposit" style={{ flex: 0.5 }}>
          <TextInput
            name="deposit"
            label="Deposit"
            readOnly
            defaultValue={580}
            align="right"
            format={{ type: 'number', nDec: 2, currency: '€', currencyPrepend: true }}
            style={[styles.input, { backgroundColor: colors.tint }]}
          />
        </Labelled>
        <Labelled text="Signature" style={{ flex: 1.05 }}>
          <SignatureField name="signature" label="Signature" style={tall} />
        </Labelled>
      </View>
    </>
  );
}

export default function BookingForm(): ReactElement {
  return (
    <Document title="Membership application" language="en" zoom="FitH" pageMode="useNone">
      <Page size="A4" style={styles.page}>
        <View
          style={[styles.choice, { gap: 12, paddingBottom: 18, borderBottom: `0.75 solid ${colors.rule}` }]}
        >
          <Logo size={38} />
          <View>
            <Heading level={1} style={[styles.heading, { fontSize: 20, lineHeight: 1.2, color: colors.ink }]}>
              Membership application
            </Heading>
            <Text style={{ color: colors.muted }}>
              Sample Harbour Workspace. Fill it in on screen, or print it.
            </Text>
          </View>
        </View>
        <Section title="Applicant">
          <Applicant />
        </Section>
        <Section title="Plan, by the month">
          <Plans />
        </Section>
        <Section title="Wishes">
          <Wishes />
        </Section>
        <Section title="Agreement">
          <Agreement />
        </Section>
        <View style={[styles.row, { marginTop: 'auto', justifyContent: 'flex-end' }]}>
          <Button name="clear" action={{ type: 'reset' }} style={styles.button}>
            Clear
          </Button>
          <Button
            name="send"
            action={{ type: 'submit', url: 'https://example.com/apply' }}
            style={[styles.button, { backgroundColor: colors.accent, color: 'white' }]}
          >
            Send application
          </Button>
        </View>
      </Page>
    </Document>
  );
}
