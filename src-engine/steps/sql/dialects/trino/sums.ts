// The rule of kernels/exact/sum.ts. Each value is cut into limbs: whole numbers of 14 digits, decimal
// or hexadecimal, which Trino adds up without loss. Their total is spelled out and then read as a
// DOUBLE, which rounds once.
import { MAX_UNITS } from '../../../../columns/pack-numbers.ts'
import { noExactForm, type AggregateForm } from '../../dialect.ts'
import { failSql, type Lessons } from './doubts.ts'

export const LONG_SUM = 'a sum of numbers with more than 15 digits'
const EXTREME_SUM = 'a sum of infinite, huge or tiny numbers'

/** The binary limbs count units of two to these powers. */
const POWERS = [56, 0, -56, -112, -168]
const twoTo = (power: number): string => (2 ** power).toExponential()
const LIMB = 'DECIMAL(18, 0)'
const TOTAL = 'DECIMAL(38, 0)'

export const SUM_ROUTINES = {
  // A sum takes a few numbers of 16 digits for decimals too.
  sum_place: `(x DOUBLE) RETURNS BIGINT BEGIN
  DECLARE p BIGINT DEFAULT last_place(x);
  RETURN IF(p < 22 AND abs(x) * ten_to(p + 1) < ${MAX_UNITS - 0.5}e0, p + 1, p);
END`,
  sums_as_decimal: `(x DOUBLE) RETURNS BOOLEAN
  RETURN (abs(x) < ${2 ** 53}e0 AND (x = floor(x) OR has_places(x, sum_place(x))))`,
  decimal_limb: `(x DOUBLE, limb BIGINT) RETURNS ${LIMB} RETURNS NULL ON NULL INPUT BEGIN
  DECLARE p BIGINT DEFAULT sum_place(x);
  DECLARE units BIGINT;
  DECLARE scale BIGINT DEFAULT CAST(ten_to(abs(p - 14)) AS BIGINT);
  IF abs(x) >= 1e16 OR (limb = 2 AND p <= 14) THEN RETURN 0; END IF;
  IF limb = 0 THEN RETURN CAST(CAST(truncate(x) AS BIGINT) AS ${LIMB}); END IF;
  IF p = 0 THEN RETURN 0; END IF;
  SET units = CAST(units_of(x, p) AS BIGINT) % CAST(ten_to(least(p, 18)) AS BIGINT);
  RETURN CAST(CASE WHEN p <= 14 THEN units * scale
    WHEN limb = 1 THEN units / scale ELSE units % scale * (100000000000000 / scale) END AS ${LIMB});
END`,
  short_whole: `(x DOUBLE) RETURNS ${LIMB} RETURNS NULL ON NULL INPUT
  RETURN IF(sums_as_decimal(x), decimal_limb(x, 0), ${failSql(LONG_SUM)})`,
  binary_limb: `(x DOUBLE, unit DOUBLE) RETURNS ${LIMB} RETURNS NULL ON NULL INPUT BEGIN
  DECLARE units DOUBLE DEFAULT truncate(x / unit);
  DECLARE finest DOUBLE DEFAULT x / ${twoTo(POWERS.at(-1)!)};
  IF abs(x) >= ${twoTo(112)} OR finest <> floor(finest) THEN RETURN ${failSql(EXTREME_SUM)}; END IF;
  RETURN CAST(CAST(units - truncate(units / ${twoTo(56)}) * ${twoTo(56)} AS BIGINT) AS ${LIMB});
END`,
  limbs_over: `(limbs ARRAY(${TOTAL}), radix BIGINT, n BIGINT) RETURNS DOUBLE BEGIN
  DECLARE base DECIMAL(19, 0) DEFAULT IF(radix = 10, 100000000000000, ${2n ** 56n});
  DECLARE way INTEGER DEFAULT 1;
  DECLARE digits ARRAY(${TOTAL});
  DECLARE v, rest ${TOTAL};
  DECLARE i BIGINT;
  DECLARE spelled VARCHAR DEFAULT '';
  IF limbs[1] IS NULL THEN RETURN NULL; END IF;
  SET limbs = ARRAY[CAST(0 AS ${TOTAL}), 0] || limbs;
  REPEAT
    SET digits = ARRAY[];
    SET v = 0;
    SET i = cardinality(limbs);
    WHILE i > 0 DO
      SET v = v + way * limbs[i];
      SET rest = (v % base + base) % base;
      SET digits = rest || digits;
      SET v = (v - rest) / base;
      SET i = i - 1;
    END WHILE;
    SET way = -way;
  UNTIL v >= 0 END REPEAT;
  SET rest = 0;
  WHILE i < cardinality(digits) OR (rest <> 0 AND i < 24) DO
    SET i = i + 1;
    SET v = rest * base + coalesce(element_at(digits, i), 0);
    SET rest = v % n;
    SET spelled = spelled || lpad(to_base(CAST((v - rest) / n AS BIGINT), radix), 14, '0')
      || IF(i = IF(radix = 10, 3, 4), '.', '');
  END WHILE;
  SET spelled = spelled || IF(rest = 0, '', '1');
  RETURN -way * CAST(IF(radix = 10, spelled, '0x' || spelled || 'p0') AS DOUBLE);
END`,
}

/** Until a long value has been met, the binary limbs are left out, which more than halves the work. */
export function totalForm(op: 'sum' | 'mean', lessons: Lessons): AggregateForm {
  return ({ value }, over) => {
    if (lessons.has(EXTREME_SUM)) noExactForm(EXTREME_SUM)
    const count = op === 'sum' ? '1' : `count(${value})${over}`
    const total = (limbs: readonly string[], radix: number): string =>
      `limbs_over(ARRAY[${limbs.map((limb) => `sum(${limb})${over}`).join(', ')}], ${radix}, ${count})`
    const limbs = [0, 1, 2].map((limb) => `decimal_limb(${value}, ${limb})`)
    if (!lessons.has(LONG_SUM)) return total([`short_whole(${value})`, ...limbs.slice(1)], 10)
    const binary = POWERS.map((power) => `binary_limb(${value}, ${twoTo(power)})`)
    return `IF(bool_and(sums_as_decimal(${value}))${over},\n      ${total(limbs, 10)},\n      ${total(binary, 16)})`
  }
}
