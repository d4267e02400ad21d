import type { FastifyReply, FastifyRequest } from 'fastify'
import { beforeCall, ServerExchange } from './exchange.js'
import type { HeaderTarget } from './headers.js'
import { dropLateAnswers, headerTarget, rawHeaderTarget } from './node-response.js'

/** These answer later, as `send` does where a hook is async, so `reply.sent` does not tell. */
const ANSWERING_METHODS = ['send', 'view', 'sendFile', 'download', 'callNotFound']

export class FastifyExchange extends ServerExchange<FastifyRequest, FastifyReply> {
  #hasBegunAnswer = false

  protected get url(): string {
    return this.request.originalUrl ?? this.request.url
  }

  /** The `rewriteUrl` option may have changed the query. */
  protected override get routedUrl(): string {
    return this.request.url
  }

  protected get pathParams(): unknown {
    return this.request.params
  }

  get frameworkStatus(): number {
    return this.context.statusCode
  }

  origin(): string {
    const { protocol, host, hostname } = this.request
    // Fastify 4 has no `host`, and its `hostname` has the port.
    return `${protocol}://${host ?? hostname}`
  }

  sharedLocals(): object[] | undefined {
    const { locals } = this.context as { locals?: object | null }
    return locals ? [locals] : undefined
  }

  isAnswered(result?: unknown): boolean {
    const reply = this.context
    return this.#hasBegunAnswer || result === reply || reply.sent || reply.raw.headersSent
  }

  headerTarget(): HeaderTarget {
    return headerTarget(this.context, (name, value) => this.context.header(name, value))
  }

  protected watch(): void {
    const reply = this.context
    const begin = (): void => {
      if (this.answeredBy && reply.sent) this.warnOfLateAnswer()
      this.#hasBegunAnswer = true
    }
    for (const method of ANSWERING_METHODS) beforeCall(reply, method, begin)
    beforeCall(reply, 'send', () => this.hasHeaders && this.applyHeaders(this.headerTarget()))
    beforeCall(reply.raw, 'writeHead', () => this.hasHeaders && this.applyHeaders(rawHeaderTarget(reply.raw)))
    dropLateAnswers(reply.raw, this)
  }
}
