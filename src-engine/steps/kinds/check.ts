import { z } from 'zod'
import { defineKind, stepSchema } from '../define-kind.ts'
import { askVerdicts } from '../parts/ask-verdicts.ts'
import { planRule, ruleSchema } from '../parts/rule.ts'

/** Leaves the table as it is. A rule that fails stops a run, and is reported in the app. */
const schema = stepSchema('check', { rules: z.array(ruleSchema).min(1).max(1000) })

export const check = defineKind(schema, {
  *plan({ rules }, input) {
    const verdicts = yield* askVerdicts(rules.map((rule) => planRule(rule, input)))
    return [{ verb: 'check', rules, verdicts }]
  },
  leaves: () => true,
})
