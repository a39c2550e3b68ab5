import {
  number,
  repeated,
  text,
  wholeSetting,
  type FunctionDefinition,
  type Parameter,
  type Texts,
} from './definition.ts'
import { capitalized, lowerCase, PROPER_PIECES, TITLE_PIECES, upperCase } from './letter-case.ts'

const SURROGATE = /[\ud800-\udfff]/

/** Something to index by code point. Most text already is. */
function characters(value: string): string | string[] {
  return SURROGATE.test(value) ? [...value] : value
}

function slice(value: string, from: number, to?: number): string {
  const part = characters(value).slice(from, to)
  return typeof part === 'string' ? part : part.join('')
}

function pieceOf(value: string, separator: string, piece: number): string | null {
  if (piece === 0) return null
  if (piece < 0 || separator === '') {
    const pieces = separator === '' && value !== '' ? [...value] : value.split(separator || ' ')
    return pieces.at(piece > 0 ? piece - 1 : piece) ?? null
  }
  let start = 0
  for (let passed = 1; passed < piece; passed++) {
    const at = value.indexOf(separator, start)
    if (at < 0) return null
    start = at + separator.length
  }
  const end = value.indexOf(separator, start)
  return value.slice(start, end < 0 ? value.length : end)
}

/** A count or place as a whole number, 0 at least. */
const atLeastZero = (value: number): number => Math.max(0, Math.trunc(value))

function define(
  name: string,
  help: string,
  parameters: readonly Parameter[],
  returns: FunctionDefinition['returns'],
  compute: (...values: never[]) => string | number,
): FunctionDefinition {
  return { name, help, parameters: [text('text'), ...parameters], returns, cell: () => compute }
}

function search(
  name: string,
  verb: string,
  test: (value: string, part: string) => boolean,
): FunctionDefinition {
  const help = `Whether the text ${verb} the part. Letter case counts.`
  return define(
    name,
    help,
    [text('part')],
    'boolean',
    (value: string, part: string) => +test(value, part),
  )
}

function trimmer(name: string, where: string, trim: (value: string) => string): FunctionDefinition {
  return define(name, `Removes white space from ${where}.`, [], 'text', trim)
}

export const TEXT_FUNCTIONS: readonly FunctionDefinition[] = [
  search('contains', 'holds', (value, part) => value.includes(part)),
  search('starts_with', 'begins with', (value, part) => value.startsWith(part)),
  search('ends_with', 'ends with', (value, part) => value.endsWith(part)),
  define(
    'length',
    'The number of characters.',
    [],
    'number',
    (value: string) => characters(value).length,
  ),
  define(
    'find',
    'Where the part first occurs, counted from 1; 0 if it does not.',
    [text('part')],
    'number',
    (value: string, part: string) => {
      const at = value.indexOf(part)
      return at < 0 ? 0 : characters(value.slice(0, at)).length + 1
    },
  ),
  define('lower', 'The text in lower case.', [], 'text', lowerCase),
  define('upper', 'The text in upper case.', [], 'text', upperCase),
  define(
    'title',
    "Each word with a capital, and the rest in lower case: It's 2nd Street.",
    [],
    'text',
    (value: string) => capitalized(value, TITLE_PIECES),
  ),
  define(
    'proper',
    "A capital after anything but a letter, as in a spreadsheet: O'Neil.",
    [],
    'text',
    (value: string) => capitalized(value, PROPER_PIECES),
  ),
  trimmer('trim', 'both ends', (value) => value.trim()),
  trimmer('trim_start', 'the start', (value) => value.trimStart()),
  trimmer('trim_end', 'the end', (value) => value.trimEnd()),
  define(
    'left',
    'The first characters, by default one.',
    [{ ...number('count'), fallback: 1 }],
    'text',
    (value: string, count: number) => slice(value, 0, atLeastZero(count)),
  ),
  define(
    'right',
    'The last characters, by default one.',
    [{ ...number('count'), fallback: 1 }],
    'text',
    (value: string, count: number) => (count < 1 ? '' : slice(value, -Math.trunc(count))),
  ),
  define(
    'substring',
    'Characters from a place, counted from 1. Without a count, all the rest.',
    [number('start'), { ...number('count'), fallback: 999_999_999 }],
    'text',
    (value: string, start: number, count: number) => {
      const from = atLeastZero(start - 1)
      return slice(value, from, from + atLeastZero(count))
    },
  ),
  define(
    'replace',
    'Replaces every occurrence of the part.',
    [text('part'), text('replacement')],
    'text',
    (value: string, part: string, replacement: string) =>
      part === '' ? value : value.split(part).join(replacement),
  ),
  {
    name: 'split',
    help: 'One of the pieces between separators: 1 is the first, -1 the last. Missing if too few.',
    parameters: [text('text'), text('separator'), wholeSetting('piece', -1e6, 1e6)],
    returns: 'text',
    cell: ({ settings }) => {
      const piece = settings[0] as number
      return (value: string, separator: string) => pieceOf(value, separator, piece)
    },
  },
  {
    name: 'pad_start',
    help: 'Fills shorter text up to the width, at its start.',
    parameters: [
      text('text'),
      wholeSetting('width', 0, 1000),
      {
        ...text('filler'),
        setting: (filler: string) =>
          characters(filler).length === 1 ? undefined : 'The filler must be one character.',
      },
    ],
    returns: 'text',
    cell: ({ settings }) => {
      const [width, filler] = settings as [number, string]
      return (value: string) => filler.repeat(atLeastZero(width - characters(value).length)) + value
    },
  },
  {
    name: 'concat',
    help: 'Joins values of any type into one text. A missing value adds nothing.',
    parameters: [repeated({ name: 'value', type: 'printed' })],
    returns: 'text',
    batch: () => (args: Texts[], count: number, out: Texts) => {
      out.fill('', 0, count)
      for (const values of args) for (let i = 0; i < count; i++) out[i] += values[i] ?? ''
    },
  },
]
