// One document that uses React's features, and the parts of Platen that load on demand.
import { Document, Font, Footer, Image, Page, PageNumber, Text, TotalPages, usePage, View } from 'platen-pdf';
import { ReportHeader } from 'platen-pdf/components';
import React from 'react';
import { assets } from './assets.cjs';

Font.register({ family: 'Registered', src: assets.font });

const VECTOR = `data:image/svg+xml,${encodeURIComponent(
  '<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 1 1"><path d="M0 0h1v1H0z" fill="blue"/></svg>',
)}`;
const SQUARE = { width: 20, height: 20 };

// The React of the `react-server` condition has no context and no state.
const Source = React.createContext?.('nowhere');

function Counter() {
  const [count, setCount] = React.useState(1);
  React.useLayoutEffect(() => setCount(2), []);
  return <Text>{`State ${count} from ${React.useContext(Source)}`}</Text>;
}

function Stateful() {
  if (!Source) return <Text>No state on the server</Text>;
  return (
    <Source.Provider value="context">
      <Counter />
    </Source.Provider>
  );
}

function Sum() {
  const sum = React.useMemo(() => 40 + 2, []);
  return <Text>Sum {sum}</Text>;
}

const Late = React.lazy(async () => {
  await new Promise((resolve) => setTimeout(resolve, 10));
  return { default: () => <Text>Loaded late</Text> };
});

function HookOnPage() {
  return <Text>Hook on {usePage().pageNumber}</Text>;
}

function EffectOnPage() {
  const [state, setState] = React.useState('Before');
  React.useEffect(() => setState('After'), []);
  return <Text>{state} the effect</Text>;
}

function Sheet({ children }) {
  return (
    <Page size="A5" style={{ padding: 20, fontSize: 12 }}>
      {children}
      <Footer>
        <HookOnPage />
        {Source && <EffectOnPage />}
        <Text render={({ pageNumber }) => `Plain text on ${pageNumber}`} />
        <Text render={() => `Hook in a prop on ${usePage().pageNumber}`} />
        <Text>
          Page <PageNumber /> of <TotalPages />
        </Text>
      </Footer>
    </Page>
  );
}

export function Report() {
  return (
    <Document>
      <Sheet>
        <View style={{ flexDirection: 'row' }}>
          <Image src={assets.picture} style={SQUARE} />
          <Image src={VECTOR} style={SQUARE} />
          <View style={{ ...SQUARE, backgroundColor: 'oklch(0.8664 0.2948 142.5)' }} />
        </View>
        <Sum />
        <Stateful />
        <React.Suspense fallback={<Text>Waiting</Text>}>
          <Late />
        </React.Suspense>
        <Text>Győr, Київ, x ≠ y</Text>
        <Text>שלום עולם</Text>
        <Text style={{ fontFamily: 'Registered' }}>A registered office</Text>
      </Sheet>
      <Sheet>
        <ReportHeader title="From components" />
        <Text style={{ width: 130, textAlign: 'justify' }}>
          Extraordinarily complicated internationalization responsibilities notwithstanding
        </Text>
      </Sheet>
    </Document>
  );
}
