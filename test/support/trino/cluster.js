// A real Trino on loopback: a coordinator and a separate worker, with `tpch` and `memory`.
// Its plain port takes any user. Its TLS port wants the password or the token.
import { execFileSync, spawn } from 'node:child_process'
import { createHmac, pbkdf2Sync, randomBytes } from 'node:crypto'
import { once } from 'node:events'
import { mkdirSync, mkdtempSync, openSync, readFileSync, rmSync } from 'node:fs'
import { symlinkSync, writeFileSync } from 'node:fs'
import { createServer } from 'node:net'
import { tmpdir } from 'node:os'
import { dirname, join } from 'node:path'
import { setTimeout } from 'node:timers/promises'
import { installTrino } from './install.js'
import { askTrino, USER } from './running.js'

const PLUGINS = ['tpch', 'memory', 'password-authenticators']
const START_SECONDS = 180

/** `folder` is what `TRINO_CLUSTER` must name, for `runningCluster` to find it. */
export async function startCluster() {
  const prefix = installTrino()
  const folder = mkdtempSync(join(tmpdir(), 'octopus-trino-'))
  const [port, securePort, workerPort] = await freePorts(3)
  const secrets = configure(prefix, folder, { port, securePort, workerPort })
  const nodes = ['coordinator', 'worker'].map((node) => launch(prefix, join(folder, node)))
  const cluster = { port, securePort, workerId: nodes[1].pid, ...secrets }
  writeFileSync(join(folder, 'cluster.json'), JSON.stringify(cluster))
  async function stop() {
    const running = nodes.filter((node) => node.exitCode === null && !node.signalCode)
    await Promise.all(running.map((node) => node.kill('SIGKILL') && once(node, 'exit')))
    rmSync(folder, { recursive: true, force: true })
  }
  try {
    await untilReady(cluster, nodes)
  } catch (error) {
    const logs = ['coordinator', 'worker'].map((node) => readFileSync(join(folder, node, 'log')))
    await stop()
    throw new Error(`${error.message}\n${logs.map((log) => log.subarray(-3000)).join('\n')}`, {
      cause: error,
    })
  }
  return { ...cluster, folder, stop }
}

function configure(prefix, folder, { port, securePort, workerPort }) {
  function write(path, ...lines) {
    mkdirSync(dirname(join(folder, path)), { recursive: true })
    writeFileSync(join(folder, path), lines.join('\n'))
    return join(folder, path)
  }
  const [password, salt, key, shared] = [12, 16, 32, 32].map((size) =>
    randomBytes(size).toString('hex'),
  )
  const hash = pbkdf2Sync(password, Buffer.from(salt, 'hex'), 1000, 64, 'sha1').toString('hex')
  const { keystore, certificate } = makeCertificate(prefix, folder, shared)

  write('catalog/tpch.properties', 'connector.name=tpch')
  write('catalog/memory.properties', 'connector.name=memory')
  mkdirSync(join(folder, 'plugin'))
  for (const name of PLUGINS) {
    symlinkSync(join(prefix, 'opt/trino-server/plugin', name), join(folder, 'plugin', name))
  }
  const passwords = write(
    'passwords.properties',
    'password-authenticator.name=file',
    `file.password-file=${write('passwords', `${USER}:1000:${salt}:${hash}`)}`,
  )
  const own = {
    worker: ['coordinator=false', `http-server.http.port=${workerPort}`],
    coordinator: [
      'coordinator=true',
      'node-scheduler.include-coordinator=false',
      'query.remote-task.max-error-duration=10s',
      `http-server.http.port=${port}`,
      'http-server.https.enabled=true',
      `http-server.https.port=${securePort}`,
      `http-server.https.keystore.path=${keystore}`,
      `http-server.https.keystore.key=${shared}`,
      'http-server.authentication.type=PASSWORD,JWT',
      'http-server.authentication.allow-insecure-over-http=true',
      `http-server.authentication.jwt.key-file=${write('key', Buffer.from(key).toString('base64'))}`,
      `password-authenticator.config-files=${passwords}`,
    ],
  }
  for (const [node, lines] of Object.entries(own)) {
    write(
      `${node}/etc/config.properties`,
      `discovery.uri=http://127.0.0.1:${port}`,
      `internal-communication.shared-secret=${shared}`,
      'http-server.log.enabled=false',
      ...lines,
    )
    write(
      `${node}/etc/node.properties`,
      'node.environment=test',
      `node.id=${node}`,
      'node.bind-ip=127.0.0.1',
      'node.internal-address=127.0.0.1',
      `plugin.dir=${join(folder, 'plugin')}`,
      `catalog.config-dir=${join(folder, 'catalog')}`,
    )
    // A zone that is not UTC shows up any query that leans on the server's.
    const options = [
      '-Xmx1G',
      '-XX:TieredStopAtLevel=1',
      '-XX:ReservedCodeCacheSize=256M',
      '-Duser.timezone=Asia/Kathmandu',
    ]
    write(`${node}/etc/jvm.config`, ...options)
  }
  return { password, token: tokenFor(USER, key), certificate }
}

function makeCertificate(prefix, folder, password) {
  const [keystore, certificate] = [join(folder, 'keystore.p12'), join(folder, 'certificate.pem')]
  const keytool = (words, ...rest) =>
    execFileSync(
      join(prefix, 'bin/keytool'),
      [...words.split(' '), ...rest, '-keystore', keystore, '-storepass', password],
      { stdio: 'pipe' },
    )
  keytool('-genkeypair -keyalg RSA -dname CN=127.0.0.1 -ext SAN=ip:127.0.0.1')
  keytool('-exportcert -rfc -file', certificate)
  return { keystore, certificate }
}

function tokenFor(user, key) {
  const signed = [{ alg: 'HS256', typ: 'JWT' }, { sub: user }]
    .map((part) => Buffer.from(JSON.stringify(part)).toString('base64url'))
    .join('.')
  return `${signed}.${createHmac('sha256', key).update(signed).digest('base64url')}`
}

/** The launcher's process becomes the server's. */
function launch(prefix, home) {
  const launcher = join(prefix, 'opt/trino-server/bin/launcher.py')
  const folders = ['--etc-dir', join(home, 'etc'), '--data-dir', join(home, 'data')]
  const log = openSync(join(home, 'log'), 'w')
  return spawn('python3', [launcher, 'run', ...folders], {
    env: { ...process.env, PATH: `${join(prefix, 'bin')}:${process.env.PATH}` },
    stdio: ['ignore', log, log],
  })
}

/** The server calls itself ready before its worker has joined, so only an answer counts. */
async function untilReady(cluster, nodes) {
  for (const end = Date.now() + START_SECONDS * 1000; Date.now() < end; await setTimeout(500)) {
    if (nodes.some((node) => node.exitCode !== null))
      throw new Error('Trino stopped as it started.')
    if (await askTrino(cluster, 'SELECT count(*) FROM tpch.tiny.nation').catch(() => false)) return
  }
  throw new Error(`Trino did not start in ${START_SECONDS} seconds.`)
}

async function freePorts(count) {
  const servers = Array.from({ length: count }, () => createServer().listen(0, '127.0.0.1'))
  await Promise.all(servers.map((server) => once(server, 'listening')))
  const ports = servers.map((server) => server.address().port)
  await Promise.all(servers.map((server) => once(server.close(), 'close')))
  return ports
}
