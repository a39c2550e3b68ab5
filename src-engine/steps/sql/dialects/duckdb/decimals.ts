// DuckDB's forms of arithmetic on short decimals. Where the places are known, rounding takes the
// noise off a result. Elsewhere a macro decides value by value, as the engine does.
import type { Call } from '../../../../formula/expression.ts'
import { knownPlaces, roomFor } from '../../../../formula/known-places.ts'

/** More would read badly, and no cast to DECIMAL(18) would hold them. */
const MOST_CAST_PLACES = 15

/** DuckDB copies an argument to each place that names it. A lambda keeps nested calls small. */
const ofPair = (body: string): string =>
  `(a, b) AS list_reduce([a::DOUBLE, b::DOUBLE], lambda x, y:\n  ${body})`

/** Each comes after those that it calls. */
const MACROS: Readonly<Record<string, string>> = {
  decimal_15: `(x) AS printf('%.15g', x)::DOUBLE`,
  decimal_of: `(x) AS CASE WHEN abs(x) < 1e15\n  AND try_cast(printf('%.15g', x) AS DECIMAL(38, 22))::VARCHAR::DOUBLE = x\n  THEN try_cast(printf('%.15g', x) AS DECIMAL(38, 22)) END`,
  decimal_digits: `(x) AS CASE WHEN decimal_of(x) IS NOT NULL\n  THEN replace(printf('%.14e', abs(x))[:16], '.', '')::HUGEINT END`,
  decimal_is_product: `(x, y, z) AS list_contains(\n  [decimal_digits(z) * 100000000000000, decimal_digits(z) * 1000000000000000],\n  decimal_digits(x) * decimal_digits(y))`,
  decimal_product: `(x, y) AS\n  CASE WHEN decimal_is_product(x, y, decimal_15(x * y)) THEN decimal_15(x * y) END`,
  decimal_quotient: `(x, y) AS\n  CASE WHEN decimal_is_product(decimal_15(x / y), y, x) THEN decimal_15(x / y) END`,
  decimal_add: ofPair(
    `list_transform([decimal_of(x) + decimal_of(y)], lambda z:\n    CASE WHEN decimal_of(z::VARCHAR::DOUBLE) = z THEN z::VARCHAR::DOUBLE ELSE x + y END)[1]`,
  ),
  decimal_subtract: `(a, b) AS decimal_add(a, -b::DOUBLE)`,
  decimal_multiply: ofPair('coalesce(decimal_product(x, y), x * y)'),
  decimal_divide: ofPair('CASE WHEN y != 0 THEN coalesce(decimal_quotient(x, y), x / y) END'),
  decimal_remainder: ofPair(
    'CASE WHEN y != 0 THEN coalesce((decimal_of(x) % decimal_of(y))::VARCHAR::DOUBLE, x % y) END',
  ),
  decimal_power: ofPair(
    `CASE WHEN x != 0 OR y >= 0 THEN coalesce(\n    CASE WHEN y = trunc(y) AND abs(y) BETWEEN 1 AND 64 THEN list_reduce(\n      repeat([if(y < 0, decimal_quotient(1e0, x), x)], abs(y)::BIGINT), lambda p, q: decimal_product(p, q)) END,\n    nullif(pow(x, y), 'NaN'::DOUBLE)) END`,
  ),
  decimal_round: `(a, places) AS list_transform([a::DOUBLE], lambda x:\n  coalesce(round(decimal_of(x), places)::VARCHAR::DOUBLE, round(x, places)))[1]`,
}

const OPERATOR_MACROS: Readonly<Record<string, string>> = {
  '+': 'decimal_add',
  '-': 'decimal_subtract',
  '*': 'decimal_multiply',
  '/': 'decimal_divide',
  '%': 'decimal_remainder',
}

/** The statements that must run before `sql`, if it calls any of the macros. */
export function macrosFor(sql: string): string {
  let statements = ''
  for (const [name, definition] of Object.entries(MACROS).reverse()) {
    if (!(sql + statements).includes(`${name}(`)) continue
    statements = `CREATE OR REPLACE TEMP MACRO ${name}${definition};\n${statements}`
  }
  const purpose = '-- Arithmetic that is exact on decimals of up to 15 digits: 0.1 + 0.2 is 0.3.'
  return statements && `${purpose}\n${statements}\n`
}

export function sqlArithmetic([left, right]: readonly string[], call: Call): string {
  const { name, args } = call
  const plain = `${left} ${name} ${name === '/' || name === '%' ? `nullif(${right}, 0)` : right}`
  if (args.every((arg) => knownPlaces(arg)?.places === 0)) return `(${plain})`
  const known = name === '%' ? undefined : knownPlaces(call)
  // All the places that there is room for, so that a file with a few more loses none.
  const places = known && roomFor(known.most)
  return known && places! >= known.places
    ? `round(${plain}, ${places})`
    : `${OPERATOR_MACROS[name]}(${left}, ${right})`
}

export function sqlPower([base, exponent]: readonly string[], { args: [, given] }: Call): string {
  return given.kind === 'constant' && (given.value as number) > 0 && !Number.isInteger(given.value)
    ? `nullif(pow(${base}, ${exponent}), 'NaN'::DOUBLE)`
    : `decimal_power(${base}, ${exponent})`
}

export function sqlRound([value]: readonly string[], call: Call): string {
  const decimals = call.settings[0] as number
  const known = knownPlaces(call.args[0])
  if (decimals <= 0) return `round(${value}, ${decimals})`
  const places = known ? Math.min(MOST_CAST_PLACES, roomFor(known.most)) : 0
  return known && places >= Math.max(known.places, decimals)
    ? `round(${value}::DECIMAL(18, ${places}), ${decimals})::DOUBLE`
    : `decimal_round(${value}, ${decimals})`
}
