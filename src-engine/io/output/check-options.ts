import { OctopusError } from '../../runtime/errors.ts'
import { OUTPUT_FORMATS, type WriteOptions } from '../write-options.ts'

const MOST_DECIMALS = 20
const STATEMENTS = ['create', 'insert', 'update']

/** Throws an `argument` error for an option that makes no sense. Callers may be plain JavaScript. */
export function checkWriteOptions(options: WriteOptions): void {
  const check = <Name extends keyof WriteOptions>(
    name: Name,
    wanted: string,
    fits: (value: NonNullable<WriteOptions[Name]>) => boolean,
  ): void => {
    const value = options[name]
    if (value === undefined || (value !== null && fits(value))) return
    const message = `The option ${name} must be ${wanted}, not ${JSON.stringify(value)}.`
    throw new OctopusError('argument', message)
  }
  const checkChoice = (name: keyof WriteOptions, choices: readonly unknown[]): void =>
    check(name, `one of ${choices.join(', ')}`, (value) => choices.includes(value))

  checkChoice('format', Object.keys(OUTPUT_FORMATS))
  checkChoice('layout', ['records', 'columns'])
  checkChoice('dialect', ['standard', 'mysql'])
  for (const name of ['header', 'escapeFormulas', 'forExcel'] as const) {
    checkChoice(name, [true, false])
  }
  check(
    'decimals',
    `a whole number from 0 to ${MOST_DECIMALS}`,
    (value) => Number.isInteger(value) && value >= 0 && value <= MOST_DECIMALS,
  )
  check(
    'delimiter',
    'one ASCII character that is no quote, line end, or part of a number or date',
    (value) => typeof value === 'string' && /^[^a-z\d"'\r\n.:+\-\u0080-\uffff]$/i.test(value),
  )
  check('name', 'text', (value) => typeof value === 'string')
  check('formats', 'a list with one for each column', (value) => Array.isArray(value))
  check('keys', 'a list of column names', (value) => Array.isArray(value))
  check(
    'statements',
    `a list of some of ${STATEMENTS.join(', ')}`,
    (value) =>
      Array.isArray(value) && value.length > 0 && value.every((kind) => STATEMENTS.includes(kind)),
  )
}
