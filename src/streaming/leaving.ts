import type { ServerResponse } from 'node:http'
import type { Exchange } from '../runtime/request-handler.js'

/** Calls `listener` if the visitor leaves before the answer is complete. It gives a function that stops listening. */
export function onLeave(exchange: Exchange | undefined, listener: () => void): (() => void) | undefined {
  const context = exchange?.context as (Partial<ServerResponse> & { raw?: ServerResponse }) | undefined
  const response = context?.raw ?? context
  if (typeof response?.writeHead === 'function') {
    const onClose = (): unknown => response.writableFinished || listener()
    if (response.destroyed) onClose()
    response.once?.('close', onClose)
    return () => response.off?.('close', onClose)
  }
  const signal = (exchange?.request as Partial<Request> | undefined)?.signal
  if (signal?.aborted) listener()
  signal?.addEventListener('abort', listener)
  return signal && (() => signal.removeEventListener('abort', listener))
}
