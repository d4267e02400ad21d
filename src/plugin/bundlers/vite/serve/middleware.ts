// Serves the app of the `server` option from Vite's dev server.
import { type IncomingMessage, type ServerResponse, STATUS_CODES } from 'node:http'
import type { Connect, ViteDevServer } from 'vite'
import type { AppLoader } from './app-loader.js'
import { describeFault, faultPage } from './fault-page.js'
import { thrownBy } from './frameworks.js'
import { clientTags, injecting } from './inject-client.js'
import { type BodyFilter, interceptResponse, type Rewriter } from './intercept-response.js'

const HTML = 'text/html; charset=utf-8'
/** The first of Vite's own middleware that could take one of the app's URLs. Its host check and proxy come earlier. */
const FILE_MIDDLEWARE = /^vite(?:Base|Transform)Middleware$/
/** A path below the base that may be a file, or one of Vite's own modules. The app gets it if it is neither. */
const VITE_URL = /^(?:@|__|node_modules\/)|\.[^/]*$/
const BODILESS_STATUSES = [204, 205, 206, 304]

/** Call it once Vite has added its own middleware. `assetBase` is the prefix of the client's URL. */
export function serveApp(vite: ViteDevServer, loader: AppLoader, assetBase: string): void {
  const { middlewares, config } = vite

  async function handle(request: Connect.IncomingMessage, response: ServerResponse): Promise<void> {
    // Vite strips its base, which the built server will see.
    request.url = request.originalUrl ?? request.url
    if (isNavigation(request)) {
      // A copy that was cached from the built server has no client.
      delete request.headers['if-none-match']
      delete request.headers['if-modified-since']
    }
    interceptResponse(response, pageRewriter(request, vite, assetBase))

    const showError = (error: unknown): void => sendFault(response, statusOf(error), describeFault(error, vite))
    const next = (error?: unknown): void => {
      if (error) {
        config.logger.error(describeFault(error, vite), { timestamp: true })
        showError(error)
      } else {
        sendFault(response, 404, `Cannot ${request.method} ${request.originalUrl}`)
      }
    }
    await loader.current().then((app) => app.handle(request, response, next).catch(next), showError)
  }

  middlewares.use(handle)
  // Otherwise Vite would answer /users with the code of users.ts, and refuse any URL outside its base.
  const first = middlewares.stack.findIndex(({ handle }) => FILE_MIDDLEWARE.test(Object(handle).name))
  const handleAppUrl: Connect.NextHandleFunction = (request, response, next) =>
    mayBeForVite(request, config.base) ? next() : handle(request, response)
  middlewares.stack.splice(first, 0, { route: '', handle: handleAppUrl })
}

function mayBeForVite({ method, url = '/' }: IncomingMessage, base: string): boolean {
  if ((method !== 'GET' && method !== 'HEAD') || !url.startsWith(base)) return false
  return VITE_URL.test(url.slice(base.length).replace(/\?.*/s, ''))
}

/** The browser will show the answer as a page. It sends `Sec-Fetch-Dest` only to HTTPS and to this machine. */
function isNavigation({ headers }: IncomingMessage): boolean {
  const destination = headers['sec-fetch-dest']
  if (destination !== undefined) return /^(?:document|i?frame)$/.test(String(destination))
  return Boolean(headers.accept?.startsWith('text/html'))
}

/** Gives HTML the client. A failure that is no HTML, such as Fastify's JSON, is made a page if the browser shows it. */
function pageRewriter(request: IncomingMessage, vite: ViteDevServer, assetBase: string): Rewriter {
  const isHtml = (response: ServerResponse): boolean => /^text\/html\b/i.test(`${response.getHeader('content-type')}`)
  return {
    appliesTo(response) {
      if (request.method === 'HEAD' || BODILESS_STATUSES.includes(response.statusCode)) return false
      if (/^attachment\b/i.test(`${response.getHeader('content-disposition')}`)) return false
      return isHtml(response) || (response.statusCode >= 500 && isNavigation(request))
    },
    start(response) {
      const page = injecting(clientTags(response, assetBase), isNavigation(request))
      if (isHtml(response)) return page
      response.setHeader('content-type', HTML)
      return replacing((body) => {
        const details = thrownBy.has(request) ? describeFault(thrownBy.get(request), vite) : body
        return page.write(Buffer.from(faultPage(headingOf(response.statusCode), details)))
      })
    },
  }
}

function replacing(replace: (body: string) => Buffer): BodyFilter {
  const chunks: Buffer[] = []
  return {
    write(chunk) {
      chunks.push(chunk)
      return Buffer.alloc(0)
    },
    end: () => replace(Buffer.concat(chunks).toString()),
  }
}

function sendFault(response: ServerResponse, status: number, details: string): void {
  if (response.writableEnded) return
  if (response.headersSent) return void response.destroy()
  for (const name of response.getHeaderNames()) if (name.startsWith('content-')) response.removeHeader(name)
  response.statusCode = status
  response.setHeader('content-type', HTML).end(faultPage(headingOf(status), details))
}

function headingOf(status: number): string {
  return `${status} ${STATUS_CODES[status] ?? ''}`
}

/** As Express reads it from an error, such as a body parser's. */
function statusOf(error: unknown): number {
  const { status, statusCode } = Object(error)
  return [status, statusCode].find((each) => Number.isInteger(each) && each >= 400 && each < 600) ?? 500
}
