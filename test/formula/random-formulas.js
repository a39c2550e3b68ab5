import { quoteName, quoteValue } from '../../src-engine/formula/index.ts'

const UNITS = ['year', 'quarter', 'month', 'week', 'day', 'hour', 'minute', 'second', 'millisecond']
const COMPARISONS = ['=', '!=', '<', '<=', '>', '>=']
const PATTERNS = [
  'a',
  '^a.',
  'b*',
  '(a|b)+$',
  '(?i)B\\s?',
  '[é玄]|🐙',
  '\\d+',
  '\\S\\s',
  '^.{2}$',
  '',
]

// In a template, N, T, D and B stand for a formula of that type; S for one of the type being made,
// X for one of any type (the same throughout), V for a value of that type, and others for a choice.
const TEMPLATES = {
  any: [
    'if(B, S, S)',
    'coalesce(S, S, S)',
    'nullif(S, S)',
    'least(S, S)',
    'greatest(S, S, S)',
    'if(B, S, null)',
  ],
  number: [
    ...['+', '-', '*', '/', '%'].map((operator) => `(N ${operator} N)`),
    ...['-', 'abs', 'sign', 'floor', 'ceil', 'trunc', 'sqrt', 'round'].map((name) => `${name}(N)`),
    ...[
      'year',
      'quarter',
      'month',
      'week',
      'day',
      'weekday',
      'day_of_year',
      'hour',
      'minute',
      'second',
    ].map((name) => `${name}(D)`),
    'round(N, K)',
    'length(T)',
    'find(T, T)',
    'date_diff(U, D, D)',
    'number(B)',
    'number(D)',
  ],
  text: [
    ...['lower', 'upper', 'trim', 'trim_start', 'trim_end', 'text'].map((name) => `${name}(T)`),
    'left(T, N)',
    'right(T, N)',
    'substring(T, N)',
    'substring(T, N, N)',
    'replace(T, T, T)',
    'split(T, T, K)',
    "split(T, ' ', K)",
    "pad_start(T, 4, '🐙')",
    'concat(T, B, T)',
    'text(D)',
    'text(round(N % 1000, 2))',
    'regex_extract(T, P)',
    "regex_extract(T, '(a)|(b)', 2)",
    "regex_replace(T, P, '<\\0\\\\>')",
    "format_date(D, '%a %A %b %B %d %j %m %y %Y %H %I %p %M %S %g %%')",
  ],
  date: [
    'date_trunc(U, D)',
    'date_add(U, N % 40, D)',
    'date(text(D))',
    "parse_date(format_date(D, '%d %b %Y %I:%M %p'), '%d %b %Y %I:%M %p')",
  ],
  boolean: [
    '(B and B)',
    '(B or B)',
    '(B and B and B)',
    '(B or B or B)',
    '(not B)',
    '(not (B and B))',
    '(not (B or B))',
    '(X C X)',
    '(X C V)',
    '(X C V)',
    '(V C X)',
    '(X between V and V)',
    '(X in (V, V, V))',
    '(X not in (V, X))',
    'isnull(X)',
    '(X is not null)',
    'contains(T, T)',
    'starts_with(T, T)',
    'ends_with(T, T)',
    "contains(lower(T), 'b')",
    'regex_match(T, P)',
    'boolean(N)',
  ],
}
const TYPES = { N: 'number', T: 'text', D: 'date', B: 'boolean' }
const SPARE_VALUES = {
  number: [0, 1, -1, 2, 2.5, 0.1, 100_000],
  text: ['', 'a', ' ', 'b', '🐙', '\uffee', "it's"],
  date: [0, Date.UTC(2020, 1, 29), Date.UTC(2022, 0, 31, 12)],
  boolean: [true, false],
}

/** Makes well-typed formulas over a plain table, whose constants often equal its cells. */
export function formulaMaker({ names, types, rows }, random) {
  const pick = (list) => list[Math.floor(random() * list.length)]
  const columnsOf = (type) => [...names.keys()].filter((index) => types[index] === type)

  function value(type) {
    const cell = random() < 0.6 ? pick(rows)?.[pick(columnsOf(type))] : undefined
    return `(${quoteValue(cell ?? pick(SPARE_VALUES[type]), type)})`
  }

  return function make(type, depth) {
    if (depth === 0 || random() < 0.15) {
      const column = pick(columnsOf(type))
      return column === undefined || random() < 0.15 ? value(type) : quoteName(names[column])
    }
    const compared = pick(types)
    const below = (wanted) => make(wanted, wanted !== type && random() < 0.5 ? 0 : depth - 1)
    const choices = {
      S: () => below(type),
      X: () => below(compared),
      V: () => value(compared),
      C: () => pick(COMPARISONS),
      K: () => pick([-2, -1, 0, 1, 2]),
      U: () => `'${pick(UNITS)}'`,
      P: () => `'${pick(PATTERNS)}'`,
    }
    return pick(random() < 0.15 ? TEMPLATES.any : TEMPLATES[type]).replace(
      /(?<!%)\b[A-Z]\b/g,
      (slot) => (slot in TYPES ? below(TYPES[slot]) : choices[slot]()),
    )
  }
}
