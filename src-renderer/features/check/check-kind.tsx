import { ShieldCheck } from 'lucide-react'
import { type ReactNode, useEffect, useEffectEvent, useRef, useState } from 'react'
import { LineList } from '../../design/line-list.tsx'
import { countOf } from '../../format/quantity.ts'
import { FormGroup } from '../../forms/options.tsx'
import type { StepEditorProps, StepKind } from '../../forms/step-kind.ts'
import type { Rule, StepOf } from '../../host/protocol.ts'
import { useRequest } from '../../host/use-request.ts'
import { RuleLine } from './rule-line.tsx'
import { blankRule, isRuleComplete } from './rules.ts'
import { CheckNote, CheckSummary } from './verdicts.tsx'
import './check.css'

type Check = StepOf<'check'>

export const checkKind: StepKind<Check> = {
  title: 'Check',
  icon: ShieldCheck,
  offers: [
    {
      id: 'check',
      title: 'Check the data…',
      keywords: 'validate rules quality test assert expect unique',
      gallery: { section: 'Rows', help: 'Rules that the next file must keep too' },
      start: () => ({ rules: [] }),
    },
  ],
  describe: ({ rules }) => countOf(rules.length, 'rule'),
  isComplete: ({ rules }, columns) =>
    rules.length > 0 && rules.every((rule) => isRuleComplete(rule, columns)),
  Editor: CheckEditor,
  Summary: CheckSummary,
  Note: CheckNote,
}

function CheckEditor({ step, columns, input, onChange }: StepEditorProps<Check>): ReactNode {
  const [isNew] = useState(step.rules.length === 0)
  const { value, pending } = useRequest(
    'proposeRules',
    isNew && input ? { viewId: input.id } : undefined,
  )
  const take = useEffectEvent((rules: readonly Rule[]) => {
    if (step.rules.length === 0) onChange({ ...step, rules: [...rules] })
  })
  useEffect(() => {
    if (value) take(value)
  }, [value])
  // The dialog opened with nothing but Add rule to focus, which the rules then push out of sight.
  const list = useRef<HTMLDivElement>(null)
  const hasRules = step.rules.length > 0
  useEffect(() => {
    if (hasRules && list.current?.contains(document.activeElement))
      list.current.querySelector('select')?.focus()
  }, [hasRules])
  return (
    <FormGroup label="Rules">
      <p className="field-hint">
        {pending ? 'Looking at the values…' : isNew && 'Proposed from what holds in this table.'} A
        missing value breaks only “Present”.
      </p>
      <div className="check-rules step-form-wide" ref={list}>
        <LineList
          noun="rule"
          items={step.rules}
          create={() => blankRule('present', columns.at(0))}
          onChange={(rules) => onChange({ ...step, rules })}
          renderItem={(rule, change) => (
            <RuleLine rule={rule} columns={columns} input={input} onChange={change} />
          )}
        />
      </div>
    </FormGroup>
  )
}
