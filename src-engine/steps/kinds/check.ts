import { z } from 'zod'
import { columnList, defineKind, operandSchema, stepSchema } from '../define-kind.ts'
import { askVerdicts } from '../parts/ask-verdicts.ts'
import { planRule, type Rule } from '../parts/rule.ts'

const column = z.string()
const count = z.int().min(0).optional()

const ruleSchema: z.ZodType<Rule, Rule> = z.discriminatedUnion('rule', [
  z.strictObject({ rule: z.literal('present'), column }),
  z.strictObject({ rule: z.literal('unique'), columns: columnList.min(1) }),
  z.strictObject({
    rule: z.literal('range'),
    column,
    min: operandSchema.optional(),
    max: operandSchema.optional(),
  }),
  z.strictObject({ rule: z.literal('known'), column, values: z.array(operandSchema).min(1) }),
  z.strictObject({ rule: z.literal('pattern'), column, pattern: z.string() }),
  z.strictObject({ rule: z.literal('rowCount'), min: count, max: count }),
  z.strictObject({ rule: z.literal('formula'), formula: z.string() }),
])

/** Leaves the table as it is. A rule that fails stops a run, and is reported in the app. */
const schema = stepSchema('check', { rules: z.array(ruleSchema).min(1).max(1000) })

export const check = defineKind(schema, {
  *plan({ rules }, input) {
    const verdicts = yield* askVerdicts(rules.map((rule) => planRule(rule, input)))
    return [{ verb: 'check', rules, verdicts }]
  },
  leaves: () => true,
})
