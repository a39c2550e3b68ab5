import {
  type KeyboardEvent,
  type ReactNode,
  useEffect,
  useId,
  useLayoutEffect,
  useRef,
  useState,
} from 'react'
import { showToast } from '../../design/toast.tsx'
import { formatCount } from '../../format/quantity.ts'
import { durationText } from '../../format/shown-as.ts'
import { exactText, swapMarks } from '../../format/value.ts'
import type { Cell, ViewInfo } from '../../host/protocol.ts'
import { reportFailure, request } from '../../host/request.ts'
import { chosenFormat } from '../../state/formats.ts'
import { focusGrid } from '../../state/go-to-cell.ts'
import { type Target, fillRange } from './fill-range.ts'
import { useCellBox } from './use-cell-box.ts'
import { editedView, haveSameRows, writeCells } from './write-cells.ts'

export interface Draft {
  readonly view: ViewInfo
  readonly target: Target
  readonly cell: Cell
  /** It starts from what the cell holds, and the arrows move within that text. */
  readonly keepsText: boolean
}

export interface Move {
  readonly key: string
  readonly rows: number
  readonly columns: number
}

interface CellEditorProps {
  readonly draft: Draft
  readonly onEnd: (move?: Move) => void
}

const STEPS: Readonly<Record<string, readonly [rows: number, columns: number] | undefined>> = {
  Enter: [1, 0],
  Tab: [0, 1],
  ArrowDown: [1, 0],
  ArrowUp: [-1, 0],
  ArrowRight: [0, 1],
  ArrowLeft: [0, -1],
}
const MOST_LINES = 8
const PROBLEM_WIDTH = 260

/** A field over the active cell. */
export function CellEditor({ draft, onEnd }: CellEditorProps): ReactNode {
  const { view, target, cell, keepsText } = draft
  const column = target.columns[cell.column]
  const [text, setText] = useState('')
  /** What the cell holds, once that has been read. */
  const [held, setHeld] = useState<string>()
  const [problem, setProblem] = useState<string>()
  const field = useRef<HTMLTextAreaElement>(null)
  const ended = useRef(false)
  const problemId = useId()
  const box = useCellBox()

  useLayoutEffect(() => field.current?.focus({ preventScroll: true }), [])
  useEffect(() => {
    let wanted = draft.keepsText
    const show = (found: string | undefined): void => {
      if (!wanted || found === undefined) return
      setHeld(found)
      setText((typed) => found + typed)
    }
    if (wanted) heldText(draft).then(show, reportFailure)
    return () => void (wanted = false)
  }, [draft])

  const end = (move?: Move): void => {
    ended.current = true
    if (document.activeElement === field.current) focusGrid()
    onEnd(move)
  }
  /** Gives the reason if the text is refused. */
  const write = (everywhere = false): string | undefined => {
    if (keepsText && held === undefined) return text ? 'The cell is still being read.' : undefined
    if (text === held && !everywhere) return undefined
    const { value, problem: refusal } = target.read(text, column)
    if (refusal !== undefined) return refusal
    const block = everywhere
      ? fillRange([[text]], target)
      : { top: cell.row, rows: [[{ column: column.name, value }]] }
    if (typeof block === 'string') return block
    void writeCells(view, block)
    return undefined
  }

  const onKeyDown = (event: KeyboardEvent<HTMLTextAreaElement>): void => {
    const { key, shiftKey, altKey, currentTarget } = event
    if (event.nativeEvent.isComposing) return
    const withMod = (event.ctrlKey || event.metaKey) && !altKey
    const step =
      key.startsWith('Arrow') && (keepsText || shiftKey || withMod) ? undefined : STEPS[key]
    const isCommand = withMod && (key === 'Tab' || /^[^acvxyz]$/i.test(key))
    if (key === 'Escape') end()
    else if (key === 'Enter' && altKey) {
      currentTarget.setRangeText(
        '\n',
        currentTarget.selectionStart,
        currentTarget.selectionEnd,
        'end',
      )
      setText(currentTarget.value)
    } else if (step || isCommand) {
      const refusal = write(withMod && key === 'Enter')
      const side = shiftKey ? -1 : 1
      setProblem(refusal)
      if (!refusal)
        end(step && !withMod ? { key, rows: side * step[0], columns: side * step[1] } : undefined)
      // A command, such as Save, goes on with the edit made.
      if (!refusal && isCommand) return
    } else return
    event.preventDefault()
  }

  const onBlur = (): void => {
    // The field stays the active element when only the window is left.
    if (ended.current || document.activeElement === field.current) return
    const refusal = write()
    if (refusal) showToast('error', `The cell was not changed. ${refusal}`)
    end()
  }

  const lines = text.split('\n')
  const longest = lines.reduce((most, line) => Math.max(most, line.length), 0)
  return (
    <div
      className="cell-editor"
      style={box}
      data-low={box.top > innerHeight * 0.7 || undefined}
      data-narrow={box.maxWidth < PROBLEM_WIDTH || undefined}
    >
      <textarea
        ref={field}
        className={`cell-${column.type}`}
        aria-label={`${column.name}, row ${formatCount(cell.row + 1)}`}
        aria-invalid={problem !== undefined}
        aria-describedby={problem && problemId}
        aria-busy={keepsText && held === undefined}
        spellCheck={false}
        wrap="off"
        rows={Math.min(MOST_LINES, lines.length)}
        cols={Math.max(1, Math.min(80, longest))}
        value={text}
        onChange={(event) => {
          setText(event.target.value)
          setProblem(undefined)
        }}
        onKeyDown={onKeyDown}
        onBlur={onBlur}
      />
      {problem && (
        <p id={problemId} role="alert">
          {problem}
        </p>
      )}
    </div>
  )
}

/** In full, and after the edits that are still under way. */
async function heldText({ view, target, cell }: Draft): Promise<string | undefined> {
  const now = await editedView(view.tabId)
  if (!now || !haveSameRows(view, now)) return undefined
  const column = target.columns[cell.column]
  const row = await request('readRow', { viewId: now.id, row: cell.row })
  const value = row[view.columns.indexOf(column)]
  if (column.shownAs === 'duration' && typeof value === 'number') return durationText(value)
  const format = chosenFormat(view, column)
  if (value !== null && format && 'decimals' in format && format.decimalComma)
    return swapMarks(String(value))
  return value === null ? '' : exactText(value, column).replace(/\r\n?/g, '\n')
}
