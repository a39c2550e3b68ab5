// The names that spreadsheets have for our functions, with the arguments that they take there.
import {
  number,
  repeated,
  same,
  text,
  type FunctionDefinition,
  type Parameter,
} from './definition.ts'

const printed = (name: string): Parameter => ({ name, type: 'printed' })

function alias(
  name: string,
  standsFor: string,
  parameters: readonly Parameter[],
  returns: FunctionDefinition['returns'],
): FunctionDefinition {
  return { name, standsFor, parameters, returns, help: `A spreadsheet's name for ${standsFor}().` }
}

export const SPREADSHEET_NAMES: readonly FunctionDefinition[] = [
  alias('len', 'length', [printed('text')], 'number'),
  alias('mid', 'substring', [printed('text'), number('start'), number('count')], 'text'),
  alias('substitute', 'replace', [printed('text'), text('part'), text('replacement')], 'text'),
  alias('concatenate', 'concat', [repeated(printed('value'))], 'text'),
  alias('ifna', 'coalesce', [same('value'), same('otherwise')], 'same'),
  alias('iferror', 'coalesce', [same('value'), same('otherwise')], 'same'),
  alias('isblank', 'isnull', [same('value')], 'boolean'),
  alias('int', 'floor', [number('number')], 'number'),
  alias('power', 'pow', [number('base'), number('exponent')], 'number'),
]
