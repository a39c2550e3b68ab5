import { capitalized, pad, pick, pickSkewed, random, upTo, words } from '../shapes/random.js'
import { load } from '../tasks.js'

const FIRMS = words(4000).map(
  (name, at) =>
    `${capitalized(name)}${['müller', 'bäcker', 'größ', 'hof'][at % 4]} ${['GmbH', 'AG', '& Söhne'][at % 3]}`,
)
const PURPOSES = [
  'Überweisung',
  'Rechnung',
  'Gebühr für März',
  'Rückerstattung',
  'Miete Büro',
  'Gutschrift',
]
const CITIES = ['München', 'Köln', 'Düsseldorf', 'Berlin', 'Gießen', 'Nürnberg', 'Hamburg']

function day(number) {
  const date = new Date(number * 864e5)
  return `${pad(date.getUTCDate(), 2)}.${pad(date.getUTCMonth() + 1, 2)}.${date.getUTCFullYear()}`
}

const amount = (value) =>
  value
    .toFixed(2)
    .replace('.', ',')
    .replace(/\B(?=(\d{3})+,)/g, '.')

/** Windows-1252, semicolons, `1.234,50` and `05.03.2024`. DuckDB reads only its Latin-1 part. */
const ledger = {
  name: 'ledger',
  header:
    'Beleg;Buchungstag;Wertstellung;Konto;Empfänger;Ort;Verwendungszweck;Betrag;Steuer;Saldo;Währung',
  lineEnd: '\r\n',
  encoding: 'latin1',
  row(index, rows) {
    const booked = 19358 + Math.floor((index / rows) * 730)
    const value = (random() < 0.4 ? -1 : 1) * 10 ** (random() * 5)
    const texts = [pickSkewed(FIRMS), pick(CITIES), `${pick(PURPOSES)} Nr. ${upTo(999999)}`]
    const amounts = [value, value * 0.19, random() * 5e6].map(amount)
    return [
      1000000 + index,
      day(booked),
      day(booked + upTo(3)),
      1000 + upTo(800),
      ...texts,
      ...amounts,
      'EUR',
    ].join(';')
  },
}

const AMOUNTS = ['Betrag', 'Steuer', 'Saldo']

export default {
  name: 'ledger',
  shape: ledger,
  rows: 2_000_000,
  load: load({
    target: 0.7,
    duckdb: `FROM read_csv($file, delim = ';', encoding = 'latin-1', decimal_separator = ',', thousands = '.',
      dateformat = '%d.%m.%Y', types = {${AMOUNTS.map((name) => `${name}: 'DOUBLE'`)}})`,
    polars: `pl.read_csv(file, separator=';', encoding='windows-1252').lazy().with_columns(
      pl.col('Buchungstag', 'Wertstellung').str.to_date('%d.%m.%Y'),
      pl.col(${JSON.stringify(AMOUNTS)}).str.replace_all('.', '', literal=True).str.replace(',', '.', literal=True).cast(pl.Float64),
    ).collect(engine='streaming')`,
  }),
}
