import { addMember } from './added-members.js'
import { noteCallbackCall } from './callbacks.js'
import type { ReadForm } from './forms/types.js'
import { localizeWith } from './localization.js'
import type { RenderStream } from './streaming/types.js'

// These keep the static members' types in a program that imports only the declaration files.
export type { ActionName } from './callbacks.js'
export type { Localization } from './localization.js'

/** Each adapter adds its framework's types here, so importing one types `request` in every controller. */
// biome-ignore lint/suspicious/noEmptyInterface: it is filled by declaration merging
export interface Servers {}

type FromServer<Part extends string> = [keyof Servers] extends [never]
  ? unknown
  : Servers[keyof Servers] extends Record<Part, infer Type>
    ? Type
    : never

/** What an action says about its response. The adapter sends it when the action has finished. */
export interface ResponseSettings {
  /** 200 unless something sets it. */
  status?: number
  /** Where to redirect to. */
  location?: string
  readonly headers: Headers
}

/** One request and its response. Adapters read this, never the controller's members, which a subclass may replace. */
export interface Exchange {
  request?: unknown
  serverContext?: unknown
  /** `serverContext`, for the package's own use. */
  readonly context?: unknown
  params: Record<string, string | undefined>
  response: ResponseSettings
  /** Absent where no adapter runs an action. */
  readonly route?: { readonly action: string }
  /** The status that has been set through the framework. */
  readonly frameworkStatus?: number
  /** The scheme and host that the request came to. */
  origin?(): string
  /** The path and query that the visitor asked for, still percent-encoded, with any mount's prefix. */
  readonly fullPath?: string
  /** In capitals. */
  readonly method?: string
  /** The framework's locals, which lie beneath those of each render. Of several objects, the last wins. */
  sharedLocals?(): object[] | undefined
}

export const EXCHANGE: unique symbol = Symbol()

/** Holds the exchange while an adapter constructs a controller, so that field initialisers can read the request. */
export const currentExchange: { exchange?: Exchange } = {}

export function exchangeOf(handler: RequestHandler): Exchange {
  handler[EXCHANGE] ??= currentExchange.exchange ?? { params: {}, response: { headers: new Headers() } }
  return handler[EXCHANGE]
}

function rescueFrom(this: object, ...args: unknown[]): void {
  noteCallbackCall(this, 'rescueFrom', args)
}

/** The members that an app's controllers may have had first, with any type and visibility. */
export interface AddedMembers {
  /** The name of the action that is running. With no server it is `undefined` until you assign one. */
  actionName: string
  /**
   * Reads the posted form, or a GET's query, and validates it with a Standard Schema such as Zod's or Valibot's.
   *
   * @example
   * const form = await this.readForm('ticket', TicketSchema)
   * if (form.errors) return this.render('new', { ticket: form.values, errors: form.errors }, { status: 422 })
   * await save(form.data)
   */
  readForm: ReadForm
  /** `renderAsync` as a streamed `Response`, which does not wait for the view's deferred blocks. */
  renderStream: RenderStream
}

/** The generated types list here those of `AddedMembers` that the app has itself, which takes them off `Controller`. */
// biome-ignore lint/suspicious/noEmptyInterface: it is filled by declaration merging
export interface OwnMembers {}

export interface RequestHandler extends Omit<AddedMembers, keyof OwnMembers> {}

/** What a server adapter gives a controller, and what an action can say about the response. */
// biome-ignore lint/suspicious/noUnsafeDeclarationMerging: `addMember` defines them
export class RequestHandler {
  declare [EXCHANGE]?: Exchange
  /** The framework's own request. With no server it is `undefined` until you assign one. */
  declare request: FromServer<'request'>
  /** Express's `res`, Fastify's `reply`, Hono's `c`, or a fetch handler's second argument. */
  declare serverContext: FromServer<'context'>
  /** The parameters of the path and of the query string. The path's win. */
  declare params: Record<string, string | undefined>
  /**
   * The status and headers to send.
   *
   * @example
   * this.response.status = 422
   * this.response.headers.set('cache-control', 'no-store')
   */
  declare response: ResponseSettings

  static {
    // On the prototype, so that a subclass's own field or method of the same name simply wins.
    for (const name of ['request', 'serverContext', 'params', 'response'] as const) {
      Object.defineProperty(this.prototype, name, {
        get() {
          return exchangeOf(this)[name]
        },
        set(value) {
          Object.defineProperty(this, name, { value, writable: true })
        },
      })
    }
    addMember(this.prototype, 'actionName', (handler) => exchangeOf(handler).route?.action)
    addMember(this, 'rescueFrom', () => rescueFrom)
    addMember(this, 'localizeWith', () => localizeWith)
  }

  static beforeAction(...args: unknown[]): void {
    noteCallbackCall(this, 'beforeAction', args)
  }

  static skipBeforeAction(...args: unknown[]): void {
    noteCallbackCall(this, 'skipBeforeAction', args)
  }

  /**
   * Answers with a redirect in place of the action's view. It does not end the action.
   *
   * @example
   * return this.redirectTo(this.helpers.eventPath(event), 303)
   */
  redirectTo(location: string, status = 302): undefined {
    Object.assign(exchangeOf(this).response, { location, status })
  }
}
