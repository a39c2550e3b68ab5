import { parseAddress, type Server } from './address.ts'

export type Secret = { readonly password: string } | { readonly token: string }

/** What the host decides about servers. */
export interface TrinoAccess {
  /** Asked before the first request to a server. It throws to refuse. */
  allow?(server: Server): Promise<void> | void
  /**
   * Asked once the server wants a secret, and only if one can reach it unseen. `refused` is the one
   * that it has just turned down. Giving none, or the same again, ends in an error.
   */
  secretFor(server: Server, refused?: Secret): Promise<Secret | undefined> | Secret | undefined
}

/**
 * `TRINO_TOKEN` or `TRINO_PASSWORD`, for the server in `TRINO_SERVER`. Without that they are for the
 * addresses that the user gave, if these are listed: a recipe could name anyone's server.
 */
export function accessFromEnvironment(given?: readonly string[]): TrinoAccess {
  return {
    secretFor({ name }) {
      const { TRINO_SERVER: only, TRINO_TOKEN: token, TRINO_PASSWORD: password } = process.env
      const meant = only ? [only] : given
      if (meant?.every((address) => parseAddress(address).server.name !== name)) return undefined
      if (token) return { token }
      return password ? { password } : undefined
    },
  }
}
