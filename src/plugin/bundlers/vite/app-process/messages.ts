// What the dev server and the app's process say to each other.

/** The process's one argument, as JSON. */
export interface AppSettings {
  root: string
  entry: string
  /** The entry's path, for messages. */
  shownPath: string
  /** The URL of the running Vite's `vite/module-runner`. */
  runnerUrl: string
  /** The prefix of the URL of Vite's client. */
  assetBase: string
  /** The generated module that imports the views. */
  applicationFile: string
}

export interface AppMethods {
  /** Runs the entry file, and gives the port on which the app takes the dev server's requests. */
  start(): Promise<number>
  stop(): Promise<void>
  /** Whether Node has loaded a file by itself, as it does for a computed `require`. */
  hasRequired(file: string): Promise<boolean>
  /** Has each view loaded again when it is next rendered. */
  forgetViews(): Promise<void>
}

/** What Vite's module runner sends, with the arguments of `fetchModule`. */
export interface RunnerCall {
  data: { data: [url?: string, importer?: string, options?: { cached?: boolean }] }
}

export interface DevServerMethods {
  /** The transport of Vite's module runner. */
  invoke(payload: RunnerCall): Promise<object>
  log(level: 'error' | 'warnOnce', text: string): Promise<void>
  /** Tells why the process is about to end. */
  crash(description: string): Promise<void>
}

/** The visitor's address and protocol, which the app would otherwise take for the dev server's. */
export const VISITOR_HEADER = 'x-view-helpers-visitor'

/** The app may use the same channel, as for `process.send('ready')`, so each message is under this key. */
const KEY = 'viewHelpers'

interface Message {
  id: number
  call?: [method: string, ...args: unknown[]]
  result?: unknown
  failure?: string
}

interface Channel {
  send?: ((message: object, callback: (error: Error | null) => void) => unknown) | undefined
  on(event: 'message', listener: (message: unknown) => void): unknown
}

/** Answers the other side's calls with `own`, and returns its methods. They reject with the text of what they threw. */
export function connect<Other extends object>(
  channel: Channel,
  own: object,
  describe: (error: unknown) => string,
): Other {
  const waiting = new Map<number, (answer: Message) => void>()
  let calls = 0
  // The channel fails only when a process ends, which the other learns by itself.
  const send = (message: Message): void => void channel.send?.({ [KEY]: message }, () => {})

  channel.on('message', async (received) => {
    const message: Message | undefined = Object(received)[KEY]
    if (!message) return
    const { id, call } = message
    if (!call) {
      waiting.get(id)?.(message)
      waiting.delete(id)
      return
    }
    const [method, ...args] = call
    try {
      send({ id, result: await Reflect.get(own, method)(...args) })
    } catch (error) {
      send({ id, failure: describe(error) })
    }
  })

  const callOther = (call: Message['call']): Promise<unknown> =>
    new Promise((resolve, reject) => {
      waiting.set(++calls, ({ result, failure }) => (failure === undefined ? resolve(result) : reject(failure)))
      send({ id: calls, call })
    })
  return new Proxy({} as Other, {
    get:
      (_target, method: string) =>
      (...args: unknown[]) =>
        callOther([method, ...args]),
  })
}
