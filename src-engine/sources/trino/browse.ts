import { OctopusError } from '../../runtime/errors.ts'
import type { Execution } from '../../runtime/execution.ts'
import { sqlName } from '../../steps/sql/quote.ts'
import type { TrinoAccess } from './access.ts'
import { formatAddress, parseAddress } from './address.ts'
import { Connection } from './connection.ts'
import { answerOf } from './query.ts'

export interface Entry {
  readonly kind: 'catalog' | 'schema' | 'table'
  readonly name: string
  readonly address: string
}

const KINDS = ['catalog', 'schema', 'table'] as const

/** The catalogs of a server, the schemas of a catalog, or the tables and views of a schema. */
export async function browseTrino(
  address: string,
  execution: Pick<Execution, 'cancel'>,
  access?: TrinoAccess,
): Promise<Entry[]> {
  const { server, path } = parseAddress(address)
  const kind = KINDS.at(path.length)
  if (!kind)
    throw new OctopusError('argument', 'This address names a table, which holds no others.')
  const from = path.length > 0 ? ` FROM ${path.map(sqlName).join('.')}` : ''
  const connection = await Connection.open(server, access)
  const { data } = await answerOf(connection, `SHOW ${kind.toUpperCase()}S${from}`, execution)
  return data
    .map(([name]) => String(name))
    .map((name) => ({ kind, name, address: formatAddress({ server, path: [...path, name] }) }))
}
