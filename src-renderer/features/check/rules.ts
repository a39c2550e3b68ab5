import { columnNamed } from '../../format/column-type.ts'
import { fitsType, isWhole } from '../../forms/operand.ts'
import type { ColumnInfo, Rule } from '../../host/protocol.ts'

export type RuleOf<Name extends Rule['rule']> = Extract<Rule, { rule: Name }>

export const RULE_LABELS: Readonly<Record<Rule['rule'], string>> = {
  present: 'Present',
  unique: 'Unique',
  range: 'In a range',
  known: 'Known values',
  pattern: 'Pattern',
  rowCount: 'Row count',
  formula: 'Formula',
}

export function blankRule(rule: Rule['rule'], on: ColumnInfo | undefined): Rule {
  const column = on?.name ?? ''
  switch (rule) {
    case 'unique':
      return { rule, columns: [column] }
    case 'known':
      return { rule, column, values: [] }
    case 'pattern':
      return { rule, column, pattern: '' }
    case 'rowCount':
      return { rule, min: 1 }
    case 'formula':
      return { rule, formula: '' }
    default:
      return { rule, column }
  }
}

export function columnOf(rule: Rule): string | undefined {
  return 'column' in rule ? rule.column : 'columns' in rule ? rule.columns[0] : undefined
}

export function isRuleComplete(rule: Rule, columns: readonly ColumnInfo[]): boolean {
  const type = columnNamed(columns, columnOf(rule))?.type
  switch (rule.rule) {
    case 'range':
    case 'known': {
      const given = rule.rule === 'known' ? rule.values : [rule.min ?? [], rule.max ?? []].flat()
      return given.length > 0 && given.every((value) => !type || fitsType(value, type))
    }
    case 'rowCount': {
      const given = [rule.min ?? [], rule.max ?? []].flat()
      return given.length > 0 && given.every((count) => isWhole(count, 0))
    }
    case 'pattern':
      return rule.pattern !== ''
    case 'formula':
      return rule.formula.trim() !== ''
    default:
      return true
  }
}
