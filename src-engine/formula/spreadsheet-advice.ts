// What to write for a spreadsheet's function that we lack. The nearest name would often be another function.
const ACROSS_ROWS =
  'A formula sees one row at a time: group to summarise rows, use Calculate in a column’s menu for a share or a group’s figure on each row, or use least() and greatest().'

const ADVICE: readonly (readonly [names: string, advice: string])[] = [
  [
    'sum mean avg average count min max median counta sumif sumifs countif countifs averageif',
    ACROSS_ROWS,
  ],
  ['rank lag lead', 'Use Calculate in a column’s menu, or withWindow().'],
  ['vlookup xlookup hlookup lookup index match', 'Join the other table.'],
  ['log', 'Write log10(), ln() or log2().'],
  ['mod', 'Write a % b, which has the sign of a.'],
  ['roundup ceiling', 'Write ceil(), as in ceil(x * 100) / 100.'],
  ['rounddown', 'Write floor(), as in floor(x * 100) / 100.'],
  ['eomonth', "Write date_add('day', -1, date_add('month', 1, date_trunc('month', d)))."],
  ['edate', "Write date_add('month', count, d)."],
  ['datedif days', "Write date_diff('day', from, to)."],
  ['value', 'Write number().'],
  ['datevalue', 'Write date().'],
  ['time timevalue', "Write duration('8:15')."],
  ['today now', "Steps give the same result on any day, so write the date: '2024-03-15'."],
  ['ifs switch', 'Put one if() inside another.'],
]

export function adviceOnFunction(name: string): string | undefined {
  return ADVICE.find(([names]) => names.split(' ').includes(name.toLowerCase()))?.[1]
}

/** For one of ours that was given a spreadsheet's arguments. */
export const ADVICE_ON_ARGUMENTS: Readonly<Record<string, string | undefined>> = {
  text: "To lay out a date, write format_date(d, '%Y-%m').",
  date: "For a year, a month and a day, write date(concat(y, '-', m, '-', d)).",
}
