// Serves the app of the `server` option from Vite's dev server.
import { readFileSync } from 'node:fs'
import type { IncomingMessage, ServerResponse } from 'node:http'
import type { Duplex } from 'node:stream'
import type { Connect, ResolvedConfig, ViteDevServer } from 'vite'
import { withoutQuery } from '../../../host/paths.js'
import type { AppRunner } from './app-runner.js'
import { addClient, sendFault } from './pages.js'
import { forward, forwardUpgrade, sendAnswer } from './proxy.js'
import type { PublicFolder } from './public-folder.js'

/** The first of Vite's own middleware that could take one of the app's URLs. Its host check and proxy come earlier. */
const FILE_MIDDLEWARE = /^vite(?:Base|ServePublic|Transform)Middleware$/
/** A path below the base that may be a file, or one of Vite's own modules. The app gets it if it is neither. */
const VITE_URL = /^(?:@|__|node_modules\/)|\.[^/]*$/

/** Call it once Vite has added its own middleware. `assetBase` is the prefix of the client's URL. */
export function serveApp(vite: ViteDevServer, app: AppRunner, publicFolder: PublicFolder, assetBase: string): void {
  const { middlewares, config, httpServer } = vite

  async function handle(request: Connect.IncomingMessage, response: ServerResponse): Promise<void> {
    // Vite strips its base, which the built server will see.
    request.url = request.originalUrl ?? request.url
    try {
      const answer = await forward(request, response, await app.port())
      if (answer.statusCode === 404 && sendPublicIndex(request, response)) answer.destroy()
      else sendAnswer(answer, response)
    } catch (failure) {
      addClient(request, response, assetBase)
      sendFault(response, 500, typeof failure === 'string' ? failure : await app.explain(failure))
    }
  }

  /** Vite serves no `index.html` for a folder, and the built server's static files do. */
  function sendPublicIndex(request: IncomingMessage, response: ServerResponse): boolean {
    const path = pathForVite(request, config.base)
    const index = path !== undefined && !publicFolder.isServedByApp && publicFolder.fileAt(`${path}/index.html`)
    if (!index) return false
    const location = request.url?.replace(/^\/+([^?]*[^/?])(?=\?|$)/, '/$1/')
    if (location !== request.url) response.writeHead(301, { location }).end()
    else response.writeHead(200, { 'content-type': 'text/html; charset=utf-8' }).end(readFileSync(index))
    return true
  }

  async function isForVite(request: IncomingMessage): Promise<boolean> {
    const path = pathForVite(request, config.base)
    if (path === undefined) return false
    // Vite would serve it from its root as well.
    const isPublic = publicFolder.fileAt(path) ?? publicFolder.fileAt(path, config.root)
    if (!isPublic) return VITE_URL.test(path)
    await app.port().catch(() => {})
    return !publicFolder.isServedByApp
  }

  middlewares.use(handle)
  // Otherwise Vite would answer /users with the code of users.ts, and refuse any URL outside its base.
  const first = middlewares.stack.findIndex(({ handle }) => FILE_MIDDLEWARE.test(Object(handle).name))
  const handleAppUrl: Connect.NextHandleFunction = async (request, response, next) =>
    (await isForVite(request)) ? next() : handle(request, response)
  middlewares.stack.splice(first, 0, { route: '', handle: handleAppUrl })

  httpServer?.on('upgrade', (request: IncomingMessage, socket: Duplex, head: Buffer) => {
    if (isVitesSocket(request, config)) return
    socket.on('error', () => socket.destroy())
    app.port().then(
      (port) => forwardUpgrade(request, socket, head, port),
      () => socket.destroy(),
    )
  })
}

/** The path below the base, for a request that Vite could answer. */
function pathForVite({ method, url = '/' }: IncomingMessage, base: string): string | undefined {
  return (method === 'GET' || method === 'HEAD') && url.startsWith(base)
    ? withoutQuery(url.slice(base.length))
    : undefined
}

/** That of its client, or one that `server.proxy` passes on. */
function isVitesSocket({ headers, url = '/' }: IncomingMessage, { server }: ResolvedConfig): boolean {
  if (headers['sec-websocket-protocol']?.startsWith('vite-')) return true
  return Object.keys(server.proxy ?? {}).some((key) => (key.startsWith('^') ? url.match(key) : url.startsWith(key)))
}
