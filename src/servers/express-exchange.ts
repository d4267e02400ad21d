import type { Request, Response } from 'express'
import { beforeCall, ServerExchange } from './exchange.js'
import { dropLateAnswers, rawHeaderTarget } from './node-response.js'

export class ExpressExchange extends ServerExchange<Request, Response> {
  // Express replaces `req.params` for each layer, so a controller that reads them late would get another's.
  protected readonly pathParams: unknown = this.request.params
  #hasBegunAnswer = false

  protected get url(): string {
    return this.request.originalUrl ?? this.request.url
  }

  /** Middleware may have rewritten `req.url`, and the query with it. */
  protected override get routedUrl(): string {
    return this.request.url
  }

  get frameworkStatus(): number {
    return this.context.statusCode
  }

  /** Express 4's `req.host` drops the port, so this reads the headers as Express 5's does. */
  origin(): string {
    const { request } = this
    const trustsProxy: boolean = request.app.get('trust proxy fn')(request.socket.remoteAddress, 0)
    const forwarded = trustsProxy && request.get('x-forwarded-host')?.split(',')[0]?.trim()
    return `${request.protocol}://${forwarded || (request.get('host') ?? '')}`
  }

  sharedLocals(): object[] {
    return [this.request.app.locals, this.context.locals]
  }

  isAnswered(result?: unknown): boolean {
    return this.#hasBegunAnswer || result === this.context || this.context.headersSent
  }

  protected watch(): void {
    const response = this.context
    const begin = (): void => {
      this.#hasBegunAnswer = true
    }
    // These answer later, as `end` does under some middleware, so `headersSent` does not tell.
    beforeCall(response, 'end', begin)
    beforeCall(response, 'sendFile', begin)
    beforeCall(response, 'render', (args) => typeof args.at(-1) === 'function' || begin())
    response.once('pipe', begin)
    beforeCall(response, 'writeHead', () => this.hasHeaders && this.applyHeaders(rawHeaderTarget(response)))
    beforeCall(this.request, 'next', () => {
      this.isPassedOn = true
    })
    dropLateAnswers(response, this)
  }
}
