import { beforeCall, ServerExchange } from './exchange.js'
import { isResponse } from './headers.js'

/** As much of Hono's context as the adapter uses. */
export interface HonoContext {
  req: { raw: Request; param(): unknown }
  newResponse(body: never, init: never): Response
  get?(name: never): unknown
  res?: Response | undefined
  finalized?: boolean
}

/** Before Hono 4.8, reading `c.res` makes a 404 in plain text, whose type then passes for one that middleware chose. */
const PLACEHOLDER_TYPE = /^text\/plain; ?charset=UTF-8$/

/** Their response counts even where a guard forgets to return it, as it would under Express. */
const ANSWERING_METHODS = ['redirect', 'json', 'text', 'html', 'body']

export class HonoExchange extends ServerExchange<Request, HonoContext> {
  /** As middleware, an action may run after a handler has answered. */
  readonly #earlierAnswer = this.#assignedAnswer
  #madeAnswer: Response | undefined
  /** Hono does not show its status, so this is only one that the controller has set. */
  frameworkStatus: number | undefined

  constructor(context: HonoContext) {
    super(context.req.raw, context)
  }

  protected get url(): string {
    return this.request.url
  }

  protected get pathParams(): unknown {
    return this.context.req.param()
  }

  get #assignedAnswer(): Response | undefined {
    return this.context.finalized ? this.context.res : undefined
  }

  /** What the controller gave Hono, and did not return: a call such as `c.redirect`, or an assignment to `c.res`. */
  get answer(): Response | undefined {
    return this.#madeAnswer ?? (this.#earlierAnswer ? undefined : this.#assignedAnswer)
  }

  origin(): string {
    return this.request.url
  }

  /** Hono's variables also hold what is not for views, so only those that `locals.d.ts` declares are taken. */
  sharedLocals(): object[] | undefined {
    const names = this.application?.sharedLocals
    if (!names?.length) return undefined
    const variables = names.map((name) => [name, this.context.get?.(name as never)])
    return [Object.fromEntries(variables.filter(([, value]) => value !== undefined))]
  }

  isAnswered(result?: unknown): boolean {
    return !isResponse(result) && this.answer !== undefined
  }

  protected watch(): void {
    const { context } = this
    beforeCall(context, 'status', ([status]) => {
      this.frameworkStatus = status as number
    })
    for (const method of ANSWERING_METHODS) {
      const original: unknown = Reflect.get(context, method)
      if (typeof original !== 'function') continue
      Reflect.set(context, method, (...args: unknown[]): unknown => {
        const made: unknown = original.apply(context, args)
        if (!isResponse(made)) return made
        // Middleware may still replace a page, so only what looks like a refusal counts as late.
        if (this.answeredBy === 'adapter' && made.status >= 300 && made.status < 500) this.warnOfLateAnswer()
        this.#madeAnswer = made
        return made
      })
    }
  }

  /** The status and headers that have been set through the context. Hono will not lay them over the answer again. */
  takePrepared(): Response {
    const { context } = this
    // With no second argument, every version of Hono includes all that it has been given.
    const prepared = context.newResponse(null as never, undefined as never)
    const { headers } = prepared
    if (PLACEHOLDER_TYPE.test(headers.get('content-type') ?? '') && context.res?.status === 404) {
      headers.delete('content-type')
    }
    // Before 4.8, each response that the context makes repeats the cookies once more.
    const cookies = headers.getSetCookie()
    if (cookies.length > 1) {
      headers.delete('set-cookie')
      for (const cookie of new Set(cookies)) headers.append('set-cookie', cookie)
    }
    context.res = undefined
    context.finalized = false
    return prepared
  }
}
