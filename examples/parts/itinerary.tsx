// An ordinary React component for the web. It imports nothing of Platen's.
import {
  Anchor,
  ArrowRight,
  BedDouble,
  CircleCheck,
  Clock,
  Info,
  Luggage,
  type LucideIcon,
  Ship,
  TrainFront,
  Utensils,
  Wifi,
} from 'lucide-react';
import { createContext, type ReactElement, useContext } from 'react';

export const theme = `@theme {
  --font-sans: 'Source Sans', sans-serif;
  --color-sea: #0b6b73;
  --color-deep: #0c3440;
  --color-foam: #e8f4f4;
}`;

interface Leg {
  icon: LucideIcon;
  day: string;
  service: string;
  from: [time: string, place: string];
  to: [time: string, place: string];
  price: number;
}

const LEGS: Leg[] = [
  {
    icon: TrainFront,
    day: 'Fri 18 June',
    service: 'Coast Express, seats 41 and 42',
    from: ['08:25', 'Oslo'],
    to: ['15:05', 'Bergen'],
    price: 236,
  },
  {
    icon: Ship,
    day: 'Fri 18 June',
    service: 'MS Aurora, outside cabin 512',
    from: ['20:30', 'Bergen'],
    to: ['09:45', 'Ålesund'],
    price: 548,
  },
  {
    icon: Ship,
    day: 'Sat 19 June',
    service: 'Fjord cruise, upper deck',
    from: ['11:00', 'Ålesund'],
    to: ['14:10', 'Geiranger'],
    price: 164,
  },
];
const INCLUDED: [LucideIcon, string][] = [
  [BedDouble, 'A cabin with a sea view'],
  [Utensils, 'Dinner and breakfast on board'],
  [Luggage, 'Two bags each, sent ahead'],
  [Wifi, 'Wi-Fi all the way'],
];

const Currency = createContext(new Intl.NumberFormat('en', { style: 'currency', currency: 'EUR' }));

function Price({ amount }: { amount: number }): string {
  return useContext(Currency).format(amount);
}

function Stop({ stop: [time, place] }: { stop: Leg['from'] }): ReactElement {
  return (
    <div className="w-20">
      <p className="text-xl leading-6 font-semibold">{time}</p>
      <p className="text-slate-500">{place}</p>
    </div>
  );
}

function LegRow({ icon: Icon, day, service, from, to }: Leg): ReactElement {
  return (
    <li className="flex items-center gap-4 px-5 py-4">
      <span className="flex size-11 items-center justify-center rounded-full bg-foam text-sea">
        <Icon className="size-5" />
      </span>
      <div className="flex-1">
        <p className="text-base font-semibold">{day}</p>
        <p className="text-slate-500">{service}</p>
      </div>
      <Stop stop={from} />
      <ArrowRight className="mr-5 size-4 text-slate-400" />
      <Stop stop={to} />
    </li>
  );
}

function Title({ children }: { children: string }): ReactElement {
  return <h2 className="mb-3 text-xs font-semibold tracking-widest text-sea uppercase">{children}</h2>;
}

export function Itinerary({ guest, reference }: { guest: string; reference: string }): ReactElement {
  const facts = { Reference: reference, Travellers: '2 adults', Dates: '18–19 June 2027', Class: 'Comfort' };
  return (
    <main className="space-y-8 text-sm text-slate-800">
      <header className="rounded-2xl bg-linear-to-br from-deep to-sea p-8 text-white">
        <div className="flex items-center justify-between">
          <p className="flex items-center gap-2 text-lg font-semibold">
            <Anchor className="size-5" /> Northbound
          </p>
          <p className="flex items-center gap-1.5 rounded-full bg-white/15 px-3 py-1 font-semibold">
            <CircleCheck className="size-4 text-emerald-300" /> Confirmed
          </p>
        </div>
        <h1 className="mt-10 text-4xl font-semibold tracking-tight">Oslo to the fjords</h1>
        <p className="mt-2 text-base text-white/80">Everything is booked, {guest}. Have a good journey.</p>
        <dl className="mt-8 grid grid-cols-4 gap-4 border-t border-white/20 pt-5">
          {Object.entries(facts).map(([name, value]) => (
            <div key={name}>
              <dt className="text-xs font-normal tracking-wider text-white/70 uppercase">{name}</dt>
              <dd className="mt-0.5 text-base font-semibold">{value}</dd>
            </div>
          ))}
        </dl>
      </header>

      <section>
        <Title>Your journey</Title>
        <ol className="divide-y divide-slate-200 rounded-xl border border-slate-200">
          {LEGS.map((leg) => (
            <LegRow key={leg.service} {...leg} />
          ))}
        </ol>
      </section>

      <div className="grid grid-cols-2 gap-10">
        <section>
          <Title>Included</Title>
          <ul className="space-y-3 pt-1.5">
            {INCLUDED.map(([Icon, text]) => (
              <li key={text} className="flex items-center gap-3">
                <Icon className="size-4 text-sea" /> {text}
              </li>
            ))}
          </ul>
        </section>
        <section>
          <Title>Payment</Title>
          <table className="w-full">
            <tbody>
              {LEGS.map(({ from, to, price }) => (
                <tr key={to[1]}>
                  <td className="py-1.5 text-slate-500">
                    {from[1]} to {to[1]}
                  </td>
                  <td className="py-1.5 text-right">
                    <Price amount={price} />
                  </td>
                </tr>
              ))}
              <tr className="border-t border-slate-200 text-base font-semibold">
                <td className="pt-2">Paid by card</td>
                <td className="pt-2 text-right">
                  <Price amount={LEGS.reduce((sum, { price }) => sum + price, 0)} />
                </td>
              </tr>
            </tbody>
          </table>
        </section>
      </div>

      <aside className="flex gap-3 rounded-xl bg-amber-50 p-4 text-amber-900">
        <Clock className="mt-0.5 size-4 shrink-0" />
        <p>
          <strong className="font-semibold">Boarding in Bergen closes at 20:00.</strong> The terminal is a
          ten-minute walk from the station. Bring this page and a photo ID for each traveller.
        </p>
      </aside>

      <footer className="flex items-center gap-2 text-xs text-slate-500">
        <Info className="size-3.5" />
        <p>
          Change or cancel free of charge until 11 June at{' '}
          <a className="text-sea underline" href="https://example.com/trips">
            example.com/trips
          </a>
        </p>
      </footer>
    </main>
  );
}
