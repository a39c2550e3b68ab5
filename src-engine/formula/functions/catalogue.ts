import { binFunction } from './bin-function.ts'
import { CONVERSION_FUNCTIONS } from './conversion-functions.ts'
import { DATE_FUNCTIONS } from './date-functions.ts'
import type { Definition, FunctionDefinition } from './definition.ts'
import { LOGIC_FUNCTIONS } from './logic-functions.ts'
import { NUMBER_FUNCTIONS } from './number-functions.ts'
import { OPERATORS } from './operators.ts'
import { REGEX_FUNCTIONS } from './regex-functions.ts'
import { SPREADSHEET_NAMES } from './spreadsheet-names.ts'
import { TEXT_FUNCTIONS } from './text-functions.ts'
import { ZONE_FUNCTIONS, ZONE_OPERATORS } from './zone-functions.ts'

/** What an editor or a manual shows of a function. */
export interface FunctionHelp {
  readonly name: string
  readonly group: string
  /** Such as `round(number, decimals?)`. */
  readonly signature: string
  readonly help: string
}

const GROUPS: Readonly<Record<string, readonly FunctionDefinition[]>> = {
  Choice: LOGIC_FUNCTIONS,
  Number: [...NUMBER_FUNCTIONS, binFunction],
  Text: [...TEXT_FUNCTIONS, ...REGEX_FUNCTIONS],
  Date: [...DATE_FUNCTIONS, ...ZONE_FUNCTIONS],
  Conversion: CONVERSION_FUNCTIONS,
  Spreadsheet: SPREADSHEET_NAMES,
}

export const FUNCTIONS: readonly FunctionHelp[] = Object.entries(GROUPS).flatMap(([group, list]) =>
  list.map((each) => ({ name: each.name, group, signature: signatureOf(each), help: each.help })),
)

/** Functions and operators by name. */
export const DEFINITIONS: ReadonlyMap<string, Definition> = new Map(
  [...OPERATORS, ...ZONE_OPERATORS, ...Object.values(GROUPS).flat()].map((each) => [
    each.name,
    each,
  ]),
)

export function signatureOf({ name, parameters }: Definition): string {
  const written = parameters.map(
    (each) => each.name + (each.repeats ? ', ...' : each.fallback === undefined ? '' : '?'),
  )
  return `${name}(${written.join(', ')})`
}
