import { type KeyboardEvent, type ReactNode, useEffect, useId, useRef, useState } from 'react'
import { TYPE_LABELS } from '../../format/column-type.ts'
import type { ColumnType, ViewInfo } from '../../host/protocol.ts'
import { TYPING_PAUSE_MS, useRequest } from '../../host/use-request.ts'
import { cautionFor } from './cautions.ts'
import { ColouredFormula } from './coloured-formula.tsx'
import { SuggestionList } from './suggestion-list.tsx'
import { type Completions, type Suggestion, suggest } from './suggest.ts'
import { enclosingFunction } from './tokens.ts'
import './formula.css'

const NO_COMPLETIONS: Completions = { columns: [], functions: [] }

interface FormulaFieldProps {
  readonly label: string
  readonly placeholder: string
  /** The table whose columns the formula names. */
  readonly input?: ViewInfo
  /** The type that the result must have. */
  readonly type?: ColumnType
  readonly value: string
  readonly onChange: (formula: string) => void
}

/** A formula with colour, its mistakes marked in place, and a list of what can be written next. */
export function FormulaField({
  label,
  placeholder,
  input,
  type,
  value,
  onChange,
}: FormulaFieldProps): ReactNode {
  const id = useId()
  const area = useRef<HTMLTextAreaElement>(null)
  const [caret, setCaret] = useState(value.length)
  // `typing` stands for the best fit, if a name is half typed.
  const [picked, setPicked] = useState<number | 'typing'>()
  const viewId = input?.id
  const completions =
    useRequest('listCompletions', viewId ? { viewId } : undefined).value ?? NO_COMPLETIONS
  const asked = viewId && value.trim() ? { viewId, formula: value, type } : undefined
  const check = useRequest('checkFormula', asked, TYPING_PAUSE_MS)

  const { from, to, items, unfinished } = suggest(value, caret, completions)
  const wanted = picked === 'typing' ? (unfinished ? 0 : undefined) : picked
  const active = wanted !== undefined && wanted < items.length ? wanted : undefined
  useEscape(active !== undefined, setPicked)

  const insert = (item: Suggestion): void => {
    area.current!.focus()
    area.current!.setSelectionRange(from, to)
    // Unlike setting the value, this can be undone with the keyboard.
    document.execCommand('insertText', false, item.insert)
    setPicked(undefined)
  }
  const onKeyDown = (event: KeyboardEvent): void => {
    if (event.nativeEvent.isComposing) return
    const { key, shiftKey, ctrlKey } = event
    const leavesText = event.target !== area.current || caret === value.length
    if (active !== undefined && !shiftKey && (key === 'Enter' || key === 'Tab'))
      insert(items[active])
    else if (active !== undefined && key === 'ArrowDown') setPicked((active + 1) % items.length)
    else if (active !== undefined && key === 'ArrowUp') setPicked((active || items.length) - 1)
    else if ((key === 'ArrowDown' && leavesText) || (key === ' ' && ctrlKey)) setPicked(0)
    else if (key === 'Enter' && !shiftKey) area.current!.form?.requestSubmit()
    else return setPicked(undefined)
    event.preventDefault()
  }

  const verdict = check.pending ? undefined : check.value
  const error = active === undefined ? verdict?.error : undefined
  const caution = verdict?.type && cautionFor(value, input?.columns ?? [])
  const around = enclosingFunction(value, caret)
  const called = completions.functions.find(({ name }) => name === around)
  const explained =
    active !== undefined && items[active].help
      ? items[active]
      : called && { label: called.signature, help: called.help }
  return (
    <div className="formula-field field">
      <label className="field-label" htmlFor={`${id}-text`}>
        {label}
      </label>
      <div className="formula-box code">
        <ColouredFormula formula={value} mistake={error?.span} />
        <textarea
          id={`${id}-text`}
          ref={area}
          className="input"
          data-start
          spellCheck={false}
          placeholder={placeholder}
          aria-invalid={error !== undefined}
          aria-describedby={`${id}-verdict`}
          aria-autocomplete="list"
          aria-controls={items.length > 0 ? id : undefined}
          aria-activedescendant={active === undefined ? undefined : `${id}-${active}`}
          value={value}
          onChange={({ target }) => {
            setCaret(target.selectionStart)
            setPicked('typing')
            onChange(target.value)
          }}
          onSelect={({ currentTarget }) => setCaret(currentTarget.selectionStart)}
          onPointerDown={() => setPicked(undefined)}
          onBlur={() => setPicked(undefined)}
          onKeyDown={onKeyDown}
        />
      </div>
      <p
        id={`${id}-verdict`}
        className="formula-verdict field-hint"
        aria-live="polite"
        data-wrong={error !== undefined}
      >
        {error?.message ?? (verdict?.type && `Result: ${TYPE_LABELS[verdict.type].toLowerCase()}`)}
        {caution && <span className="formula-caution"> {caution}</span>}
      </p>
      <div className="formula-reference">
        <SuggestionList
          id={id}
          items={items}
          active={active}
          onChoose={insert}
          onKeyDown={onKeyDown}
        />
        <p className="formula-help">
          {explained ? (
            <>
              <span className="code">{explained.label}</span> {explained.help}
            </>
          ) : (
            "Type a name and press Tab to finish it, or press ↓ to browse. Write text as 'text'."
          )}
        </p>
      </div>
    </div>
  )
}

/** While `taken`, Escape clears the pick. The dialog would otherwise hear it first, and close. */
function useEscape(taken: boolean, setPicked: (picked: undefined) => void): void {
  useEffect(() => {
    if (!taken) return
    const listener = (event: globalThis.KeyboardEvent): void => {
      if (event.key !== 'Escape') return
      event.stopPropagation()
      setPicked(undefined)
    }
    window.addEventListener('keydown', listener, true)
    return () => window.removeEventListener('keydown', listener, true)
  }, [taken, setPicked])
}
