// The process in which the dev server runs the app of the `server` option. It lasts until an edit of anything but a view.
import { once } from 'node:events'
import { readFileSync } from 'node:fs'
import { createServer, type IncomingMessage } from 'node:http'
import { createRequire } from 'node:module'
import type { AddressInfo } from 'node:net'
import { normalize } from 'node:path'
import { serverListens } from '../../../../diagnostics/build/set-up.js'
import { describeFault } from '../serve/fault-page.js'
import { addClient, sendFault, statusOf } from '../serve/pages.js'
import { type App, appOf, thrownBy } from './frameworks.js'
import { HttpServers } from './http-servers.js'
import type { LateViews } from './late-views.js'
import {
  type AppMethods,
  type AppSettings,
  connect,
  type DevServerMethods,
  type RunnerCall,
  VISITOR_HEADER,
} from './messages.js'
import { createRunner, resultOf } from './runner.js'

/** An entry that listens only when Node is started with it does not mean to take its port under Vite. */
const MAIN_TEST = /\brequire\.main\b|\bmodule\.parent\b|\bprocess\.argv\[1]/

const settings: AppSettings = JSON.parse(process.argv[2] as string)
process.argv.splice(1, 2, normalize(settings.entry))

let app: App | undefined
let views: LateViews | undefined

const methods: AppMethods = {
  async start() {
    // Made before the app's servers are watched, and left out of the count of what keeps an app running.
    const gateway = createServer({ requestTimeout: 0, keepAliveTimeout: 0 }).unref()
    await once(gateway.listen(0, '127.0.0.1'), 'listening')
    const servers = new HttpServers(!MAIN_TEST.test(readFileSync(settings.entry, 'utf8')), (error) =>
      error ? devServer.log('error', error.message) : devServer.log('warnOnce', serverListens(settings.shownPath)),
    )
    const created = await createRunner(settings, askDevServer)
    views = created.views
    const exports = await created.runner.import(settings.entry)
    const started = await appOf(exports.default, servers, whileAppIsBusy, settings.shownPath)
    app = started

    gateway.on('request', (request, response) => {
      restoreVisitor(request)
      addClient(request, response, settings.assetBase, () => thrownBy.get(request))
      const { method, url } = request
      const next = (error?: unknown): void => {
        const details = error ? describeFault(error) : `Cannot ${method} ${url}`
        if (error) devServer.log('error', details)
        sendFault(response, error ? statusOf(error) : 404, details)
      }
      started.handle(request, response, next).catch(next)
    })
    gateway.on('upgrade', (request, socket, head) => {
      restoreVisitor(request)
      const server = [started.server, ...servers.listening].find((each) => each?.listenerCount('upgrade'))
      if (server) server.emit('upgrade', request, socket, head)
      else socket.destroy()
    })
    return (gateway.address() as AddressInfo).port
  },
  stop: async () => void (await app?.close?.()),
  hasRequired: async (file) => normalize(file) in createRequire(settings.entry).cache,
  forgetViews: async () => views?.forget(),
}

const devServer = connect<DevServerMethods>(process, methods, describeFault)
process.on('disconnect', () => process.exit())
process.on('uncaughtExceptionMonitor', (error) => devServer.crash(describeFault(error)))

/** While calls to the dev server are open, the app is not idle. */
let openCalls = 0
let isWaitingForApp = false

function holdProcess(): void {
  if (openCalls > 0 || !isWaitingForApp) process.channel?.ref()
  else process.channel?.unref()
}

/** Waits for `done`, or until the app has nothing left to do that could lead to it. */
async function whileAppIsBusy(done: Promise<void>): Promise<void> {
  isWaitingForApp = true
  holdProcess()
  await Promise.race([done, once(process, 'beforeExit')])
  isWaitingForApp = false
  holdProcess()
}

async function askDevServer(call: RunnerCall): Promise<object> {
  // The runner asks whether a module has changed at each import of it. An edit during start-up ends this process.
  if (call.data.data[2]?.cached && !app) return resultOf({ cache: true })
  openCalls++
  holdProcess()
  const answer = await devServer.invoke(call)
  openCalls--
  holdProcess()
  return answer
}

function restoreVisitor(request: IncomingMessage): void {
  const [protocol, address] = String(request.headers[VISITOR_HEADER]).split(' ')
  delete request.headers[VISITOR_HEADER]
  Object.defineProperty(request.socket, 'remoteAddress', { value: address, configurable: true })
  if (protocol === 'https') Object.assign(request.socket, { encrypted: true })
}
