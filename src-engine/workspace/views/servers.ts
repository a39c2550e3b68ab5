import { needing, toFailure } from '../../queries/failure.ts'
import { OctopusError } from '../../runtime/errors.ts'
import { accessFromEnvironment, type Secret } from '../../sources/trino/access.ts'
import { formatAddress, parseAddress } from '../../sources/trino/address.ts'

/** Which Trino servers may be reached, and their secrets. Those are only ever in memory. */
export class Servers {
  readonly #known = new Set<string>()
  readonly #secrets = new Map<string, Secret>()
  /** Only these get the environment's secret, unless that names its own server. */
  readonly #named: string[] = []
  #isClosed = false

  /** Addresses from the command line. With `only`, no other server can ever be added. */
  name(addresses: readonly string[], { only = false } = {}): void {
    for (const address of addresses) this.allow(address)
    this.#named.push(...addresses)
    this.#isClosed ||= only
  }

  /** The user has chosen this server. */
  allow(address: string, secret?: Secret): void {
    const { server } = parseAddress(address)
    if (this.#isClosed && !this.#known.has(server.name)) throw outOfReach(server.name)
    this.#known.add(server.name)
    if (secret) this.#secrets.set(formatAddress({ server, path: [] }), secret)
  }

  /**
   * Gives `use` what the server may be told. Throws if it may not be reached. A secret that it
   * refuses is forgotten, since trying it again and again could lock the account.
   */
  async reach<Result>(
    address: string,
    use: (secret: Secret | undefined) => Promise<Result>,
  ): Promise<Result> {
    const secret = await this.#admit(address)
    try {
      return await use(secret)
    } catch (error) {
      const key = formatAddress({ server: parseAddress(address).server, path: [] })
      const isRefused = toFailure(error).needs === 'secret' && this.#secrets.get(key) === secret
      if (isRefused) this.#secrets.delete(key)
      throw error
    }
  }

  async #admit(address: string): Promise<Secret | undefined> {
    const { server } = parseAddress(address)
    if (!this.#known.has(server.name)) {
      if (this.#isClosed) throw outOfReach(server.name)
      const message = `This table is on ${server.name}, a server that you have not used. Connecting sends it your user name, the steps, and any small table that they join.`
      throw needing('consent', message)
    }
    const typed = this.#secrets.get(formatAddress({ server, path: [] }))
    return typed ?? accessFromEnvironment(this.#named).secretFor(server)
  }
}

function outOfReach(name: string): OctopusError {
  const message = `The browser form reaches only servers on its command line, and ${name} is not one.`
  return new OctopusError('file', message)
}
