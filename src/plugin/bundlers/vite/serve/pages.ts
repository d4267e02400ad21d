// What the dev server does to the app's pages: it adds Vite's client, and shows a fault as a page.
import { type IncomingMessage, type ServerResponse, STATUS_CODES } from 'node:http'
import { describeFault, faultPage } from './fault-page.js'
import { clientTags, injecting } from './inject-client.js'
import { type BodyFilter, interceptResponse, type Rewriter } from './intercept-response.js'

const HTML = 'text/html; charset=utf-8'
const BODILESS_STATUSES = [204, 205, 206, 304]

/** `assetBase` is the prefix of the client's URL. `thrown` gives the error behind a failure that the app answers itself. */
export function addClient(
  request: IncomingMessage,
  response: ServerResponse,
  assetBase: string,
  thrown?: () => unknown,
): void {
  if (isNavigation(request)) {
    // A copy that was cached from the built server has no client.
    delete request.headers['if-none-match']
    delete request.headers['if-modified-since']
  }
  interceptResponse(response, pageRewriter(request, assetBase, thrown))
}

/** The browser will show the answer as a page. It sends `Sec-Fetch-Dest` only to HTTPS and to this machine. */
function isNavigation({ headers }: IncomingMessage): boolean {
  const destination = headers['sec-fetch-dest']
  if (destination !== undefined) return /^(?:document|i?frame)$/.test(String(destination))
  return Boolean(headers.accept?.startsWith('text/html'))
}

/** Gives HTML the client. A failure that is no HTML, such as Fastify's JSON, is made a page if the browser shows it. */
function pageRewriter(request: IncomingMessage, assetBase: string, thrown: (() => unknown) | undefined): Rewriter {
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
        const error = thrown?.()
        const details = error === undefined ? body : describeFault(error)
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

export function sendFault(response: ServerResponse, status: number, details: string): void {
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
export function statusOf(error: unknown): number {
  const { status, statusCode } = Object(error)
  return [status, statusCode].find((each) => Number.isInteger(each) && each >= 400 && each < 600) ?? 500
}
