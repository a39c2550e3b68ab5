import type { AggregateForm, FunctionForm, FunctionForms } from '../dialect.ts'

/** The same form for each of `names`, which spaces separate. */
export function each(names: string, form: FunctionForm): FunctionForms {
  return Object.fromEntries(names.split(' ').map((name) => [name, form]))
}

/** For a function that the database has under the same name. */
export const sameCall: FunctionForm = (args, { name }) => `${name}(${args.join(', ')})`

/** The functions and operators whose meaning standard SQL settles. */
export const STANDARD_FORMS: FunctionForms = {
  ...each('= != < <= > >= and or', (args, { name }) => `(${args.join(` ${name.toUpperCase()} `)})`),
  ...each('nullif coalesce abs floor ceil', sameCall),
  negate: ([value]) => `(- ${value})`,
  not: ([value]) => `(NOT ${value})`,
  isnull: ([value]) => `(${value} IS NULL)`,
  if: ([condition, then, otherwise]) => `CASE WHEN ${condition} THEN ${then} ELSE ${otherwise} END`,
  in: ([value], { args, settings }, dialect) =>
    `(${value} IN (${settings.map((item) => dialect.literal(item, args[0].type, true)).join(', ')}))`,
}

export function aggregateCall(name: string): AggregateForm {
  return ({ value }, over) => `${name}(${value})${over}`
}

export const STANDARD_AGGREGATES = {
  size: (_, over) => `count(*)${over}`,
  count: aggregateCall('count'),
  nunique: ({ value }, over) => `count(DISTINCT ${value})${over}`,
  min: aggregateCall('min'),
  max: aggregateCall('max'),
} satisfies Record<string, AggregateForm>
