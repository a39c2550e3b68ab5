import { type ReactNode, type RefObject, useEffect, useRef, useState } from 'react'
import { Field, Select, choicesOf } from '../../design/field.tsx'
import type { RequestArguments } from '../../host/protocol.ts'

type Secret = RequestArguments<'connectTab'>['secret']

const KINDS = { password: 'Password', token: 'Token' }

interface SecretEntry {
  readonly input: RefObject<HTMLInputElement | null>
  /** What was typed, which the field then forgets. */
  readonly take: () => Secret
}

/** The text stays in its field until it is sent, and so in no state of the page. */
export function useSecret(): SecretEntry {
  const input = useRef<HTMLInputElement>(null)
  const take = (): Secret => {
    const field = input.current
    if (!field?.value) return undefined
    const text = field.value
    field.value = ''
    return field.name === 'token' ? { token: text } : { password: text }
  }
  return { input, take }
}

export function SecretField({ input }: Pick<SecretEntry, 'input'>): ReactNode {
  const [kind, setKind] = useState<keyof typeof KINDS>('password')
  useEffect(() => input.current?.focus(), [input])
  return (
    <div className="row trino-secret">
      <Field label="Sign in with">
        <Select value={kind} choices={choicesOf(KINDS)} onChange={setKind} />
      </Field>
      <Field label={KINDS[kind]} hint="Kept until you quit, never saved.">
        <input ref={input} className="input" type="password" name={kind} autoComplete="off" />
      </Field>
    </div>
  )
}
