/** Whether this names a table on a Trino server, and no file. */
export function isAddress(name: unknown): name is `trino${string}` {
  return typeof name === 'string' && /^trinos?:\/\//i.test(name)
}
