import { type ReactNode, useEffect, useId, useRef, useState } from 'react'
import { Dialog } from '../../design/dialog.tsx'
import { Field, TextInput } from '../../design/field.tsx'
import { Notice } from '../../design/notice.tsx'
import { Progress } from '../../design/progress.tsx'
import type { Failure, RequestResult } from '../../host/protocol.ts'
import { failureOf, request } from '../../host/request.ts'
import { useRequest } from '../../host/use-request.ts'
import { useApp } from '../../state/app.ts'
import { closeDialog } from '../../state/screen.ts'
import { SecretField, useSecret } from './secret-field.tsx'
import './trino.css'

type Entries = RequestResult<'browseServer'>

/** Names a server, and then a catalog, a schema and a table of it. */
export function ConnectDialog(): ReactNode {
  const servers = useApp((state) => state.servers)
  const [typed, setTyped] = useState(servers.at(0) ?? '')
  const [catalogs, setCatalogs] = useState<Entries>()
  const [[catalog, schema, table], setChosen] = useState<readonly (string | undefined)[]>([])
  const [failure, setFailure] = useState<Failure>()
  const [connecting, setConnecting] = useState(false)
  const attempt = useRef<AbortController>(undefined)
  useEffect(() => () => attempt.current?.abort(), [])
  const { input, take } = useSecret()
  const schemas = useRequest('browseServer', catalog ? { address: catalog } : undefined)
  const tables = useRequest('browseServer', schema ? { address: schema } : undefined)
  const error = failure ?? schemas.error ?? tables.error
  const listId = useId()

  const open = async (address: string): Promise<void> => {
    await request('openAddress', { address, secret: take() })
    closeDialog()
  }
  const connect = async (): Promise<void> => {
    const address = typed.includes('://') ? typed.trim() : `trino://${typed.trim()}`
    const parts = address.replace(/\/$/, '').split('/')
    const { signal } = (attempt.current = new AbortController())
    setConnecting(true)
    try {
      if (parts.length > 5) return await open(address)
      const server = parts.slice(0, 3).join('/')
      setCatalogs(await request('browseServer', { address: server, secret: take() }, { signal }))
      setFailure(undefined)
    } catch (refusal) {
      setFailure(failureOf(refusal))
    } finally {
      setConnecting(false)
    }
  }
  const retype = (text: string): void => {
    attempt.current?.abort()
    setTyped(text)
    setCatalogs(undefined)
    setChosen([])
    setFailure(undefined)
  }
  return (
    <Dialog
      title="Connect to Trino"
      action={
        catalogs
          ? { label: 'Open', disabled: !table, run: () => void open(table!) }
          : { label: 'Connect', disabled: connecting || !typed.trim(), run: () => void connect() }
      }
      note={
        connecting || schemas.pending || tables.pending ? (
          <Progress label="Asking the server" />
        ) : (
          'Octopus only reads.'
        )
      }
      onClose={closeDialog}
    >
      <Field label="Server" hint="trino://USER@HOST:PORT, or trinos:// for TLS">
        <TextInput
          value={typed}
          list={listId}
          placeholder="trino://localhost:8080"
          onChange={retype}
        />
      </Field>
      <datalist id={listId}>
        {servers.map((server) => (
          <option key={server}>{server}</option>
        ))}
      </datalist>
      {error && <Notice tone={error.needs ? 'info' : 'error'}>{error.message}</Notice>}
      {failure?.needs === 'secret' && <SecretField input={input} />}
      {catalogs && (
        <div className="trino-lists">
          <EntryList
            label="Catalog"
            entries={catalogs}
            value={catalog}
            onChange={(next) => setChosen([next])}
          />
          <EntryList
            label="Schema"
            entries={schemas.pending ? undefined : schemas.value}
            value={schema}
            onChange={(next) => setChosen([catalog, next])}
          />
          <EntryList
            label="Table"
            entries={tables.pending ? undefined : tables.value}
            value={table}
            onChange={(next) => setChosen([catalog, schema, next])}
            onOpen={() => table && void open(table)}
          />
        </div>
      )}
    </Dialog>
  )
}

interface EntryListProps {
  readonly label: string
  readonly entries?: Entries
  /** The address of the one that is chosen. */
  readonly value?: string
  readonly onChange: (address: string) => void
  readonly onOpen?: () => void
}

function EntryList({ label, entries, value, onChange, onOpen }: EntryListProps): ReactNode {
  return (
    <Field label={label}>
      <select
        className="input"
        aria-label={label}
        size={10}
        value={value ?? ''}
        disabled={!entries}
        onChange={(event) => onChange(event.target.value)}
        onDoubleClick={onOpen}
      >
        <option value="" hidden>
          None
        </option>
        {entries?.map(({ name, address }) => (
          <option key={address} value={address}>
            {name}
          </option>
        ))}
      </select>
    </Field>
  )
}
