// Arithmetic on short decimals, value by value. It follows formula/lanes/assembly/short-decimal.ts.
import { partsOf, MOST_BINS } from '../../../../formula/functions/bin-function.ts'
import type { FunctionForms } from '../../dialect.ts'
import { each } from '../standard.ts'
import { sqlValue } from './literals.ts'

const PLACES = Array.from({ length: 23 }, (_, places) => places)
const ladder = PLACES.slice(0, -1).map((places) => `WHEN a >= 1e${14 - places} THEN ${places}`)
const wide = (whole: string): string => `CAST(CAST(${whole} AS BIGINT) AS DECIMAL(18, 0))`

export const DECIMAL_ROUTINES = {
  ten_to: `(p BIGINT) RETURNS DOUBLE
  RETURN ARRAY[${PLACES.map((places) => `1e${places}`).join(', ')}][p + 1]`,
  last_place: `(x DOUBLE) RETURNS BIGINT BEGIN
  DECLARE a DOUBLE DEFAULT abs(x);
  RETURN CASE ${ladder.join(' ')} ELSE 22 END;
END`,
  units_of: `(x DOUBLE, p BIGINT) RETURNS DOUBLE RETURN floor(x * ten_to(p) + 5e-1)`,
  has_places: `(x DOUBLE, p BIGINT) RETURNS BOOLEAN RETURN (units_of(x, p) / ten_to(p) = x)`,
  is_short: `(x DOUBLE) RETURNS BOOLEAN RETURN (abs(x) < 1e15 AND has_places(x, last_place(x)))`,
  not_nan: `(x DOUBLE) RETURNS DOUBLE RETURN IF(is_nan(x), NULL, x)`,
  denoised: `(x DOUBLE) RETURNS DOUBLE BEGIN
  DECLARE p BIGINT DEFAULT last_place(x);
  DECLARE near DOUBLE DEFAULT units_of(x, p) / ten_to(p);
  RETURN IF(abs(near) < 1e15 AND abs(near - x) <= 5e-16 * abs(x), near, x);
END`,
  is_product: `(x DOUBLE, y DOUBLE, z DOUBLE) RETURNS BOOLEAN BEGIN
  DECLARE px BIGINT DEFAULT last_place(x);
  DECLARE py BIGINT DEFAULT last_place(y);
  DECLARE pz BIGINT DEFAULT last_place(z);
  DECLARE shift BIGINT DEFAULT px + py - pz;
  IF NOT (is_short(x) AND is_short(y) AND is_short(z)) OR shift < 0 THEN RETURN false; END IF;
  RETURN (${wide('units_of(x, px)')} * ${wide('units_of(y, py)')}
    = ${wide('units_of(z, pz)')} * ${wide('ten_to(shift / 2)')} * ${wide('ten_to(shift - shift / 2)')});
END`,
  decimal_add: `(x DOUBLE, y DOUBLE) RETURNS DOUBLE RETURNS NULL ON NULL INPUT BEGIN
  DECLARE p BIGINT DEFAULT last_place(greatest(abs(x), abs(y)) / 2);
  DECLARE units DOUBLE DEFAULT units_of(x, p) + units_of(y, p);
  IF has_places(x, p) AND has_places(y, p) AND is_short(x) AND is_short(y)
    AND (abs(units) < 1e15 OR (p > 0 AND units % 10 = 0)) THEN RETURN units / ten_to(p); END IF;
  RETURN not_nan(x + y);
END`,
  decimal_multiply: `(x DOUBLE, y DOUBLE) RETURNS DOUBLE RETURNS NULL ON NULL INPUT BEGIN
  DECLARE z DOUBLE DEFAULT denoised(x * y);
  RETURN IF(z = x * y OR is_product(x, y, z), z, not_nan(x * y));
END`,
  decimal_divide: `(x DOUBLE, y DOUBLE) RETURNS DOUBLE RETURNS NULL ON NULL INPUT BEGIN
  DECLARE z DOUBLE DEFAULT denoised(x / y);
  IF y = 0 THEN RETURN NULL; END IF;
  RETURN IF(z = x / y OR is_product(z, y, x), z, not_nan(x / y));
END`,
  decimal_remainder: `(x DOUBLE, y DOUBLE) RETURNS DOUBLE RETURNS NULL ON NULL INPUT BEGIN
  DECLARE px BIGINT DEFAULT last_place(x);
  DECLARE py BIGINT DEFAULT last_place(y);
  DECLARE divisor BIGINT;
  DECLARE rest BIGINT;
  IF y = 0 OR abs(x) < abs(y) OR NOT (is_short(x) AND is_short(y)) THEN RETURN not_nan(x % y); END IF;
  SET divisor = CAST(units_of(y, py) AS BIGINT);
  SET rest = CAST(units_of(x, px) AS BIGINT) % divisor;
  WHILE px < py DO SET rest = rest * 10 % divisor; SET px = px + 1; END WHILE;
  RETURN rest / ten_to(py);
END`,
  decimal_round: `(x DOUBLE, places BIGINT) RETURNS DOUBLE RETURNS NULL ON NULL INPUT BEGIN
  DECLARE unit DOUBLE DEFAULT ten_to(abs(places));
  DECLARE scaled DOUBLE DEFAULT IF(places < 0, x / unit, x * unit);
  DECLARE cut DOUBLE DEFAULT truncate(scaled);
  DECLARE half DOUBLE DEFAULT cut + sign(x) / 2;
  IF abs(scaled) >= 1e15 AND is_short(x) THEN RETURN x; END IF;
  IF places > 0 AND half / unit = x AND abs(cut) < 1e14 THEN SET scaled = half; END IF;
  SET cut = cut + truncate(2 * (scaled - cut));
  SET cut = IF(places < 0, cut * unit, cut / unit);
  RETURN IF(is_finite(cut), cut, x);
END`,
  bin_start: `(x DOUBLE, width DOUBLE, units DOUBLE, divisor DOUBLE) RETURNS DOUBLE BEGIN
  DECLARE near DOUBLE DEFAULT floor(x / width + 5e-1);
  RETURN IF(abs(near) < ${MOST_BINS}e0, (near - IF(near * units / divisor > x, 1, 0)) * units / divisor, x);
END`,
  square_root: `(x DOUBLE) RETURNS DOUBLE RETURN IF(x >= 0, sqrt(x))`,
}

/** Powers, logarithms and angles have none: Java's differ from the engine's in the last digit. */
export const NUMBER_FORMS: FunctionForms = {
  '+': ([left, right]) => `decimal_add(${left}, ${right})`,
  '-': ([left, right]) => `decimal_add(${left}, - ${right})`,
  '*': ([left, right]) => `decimal_multiply(${left}, ${right})`,
  '/': ([left, right]) => `decimal_divide(${left}, ${right})`,
  '%': ([left, right]) => `decimal_remainder(${left}, ${right})`,
  round: ([value], { settings: [places] }) => `decimal_round(${value}, ${places})`,
  trunc: ([value]) => `truncate(${value})`,
  sign: ([value]) => `sign(${value})`,
  sqrt: ([value]) => `square_root(${value})`,
  radians: ([value]) => `(${value} * ${sqlValue(Math.PI / 180, 'number')})`,
  bin([value], { settings }) {
    const width = settings[0] as number
    const constants = [width, ...partsOf(width)].map((part) => sqlValue(part, 'number'))
    return `bin_start(${value}, ${constants.join(', ')})`
  },
  ...each('least greatest', (args, { name }) => {
    const present = `filter(ARRAY[${args.join(', ')}], v -> v IS NOT NULL)`
    return `${name === 'least' ? 'array_min' : 'array_max'}(${present})`
  }),
}
