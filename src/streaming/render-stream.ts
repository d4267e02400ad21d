import * as errors from '../diagnostics/run-time/streaming.js'
import type { Controller } from '../runtime/controller.js'
import { type Locals, type RenderOptions, renderPage } from '../runtime/render/page.js'
import { exchangeOf } from '../runtime/request-handler.js'
import { chunksOf } from './chunks.js'
import { Holes } from './holes.js'

/** It resolves once there is a first chunk, so that an earlier fault can still get an error page. */
export async function renderStream(
  this: Controller,
  name: string,
  locals?: Locals,
  options?: RenderOptions,
): Promise<Response> {
  let holes!: Holes
  const text = await renderPage(this, name, locals, options, true, (render) => {
    render.holes = holes = new Holes(render, true)
  })
  const chunks = chunksOf(text, holes)
  const first = (await chunks.next()).value ?? ''
  holes.throwIfFailed()

  const { response, method, frameworkStatus } = exchangeOf(this)
  const headers = {
    'content-type': response.headers.get('content-type') ?? 'text/html; charset=utf-8',
    // nginx would otherwise hold the chunks back.
    'x-accel-buffering': 'no',
  }
  // Hono drops the body of a HEAD without cancelling it.
  if (method === 'HEAD') await chunks.return()
  return new Response(bodyOf(method === 'HEAD' ? '' : first, chunks, holes), {
    status: response.status ?? frameworkStatus,
    headers,
  })
}

/** It makes a chunk only when one is asked for, so a slow visitor holds nothing but the blocks' own text. */
function bodyOf(first: string, chunks: AsyncGenerator<string, void>, holes: Holes): ReadableStream<Uint8Array> {
  const encoder = new TextEncoder()
  let isCancelled = false
  const source: UnderlyingDefaultSource<Uint8Array> = {
    start: (stream) => void (first && stream.enqueue(encoder.encode(first))),
    async pull(stream) {
      try {
        const { done, value } = await chunks.next()
        if (isCancelled) return
        if (done) stream.close()
        else stream.enqueue(encoder.encode(value))
      } catch (error) {
        if (holes.hasVisitorLeft) return void (isCancelled || stream.close())
        errors.reportBlockError(error)
        throw error
      }
    },
    cancel() {
      isCancelled = true
      holes.leave()
    },
  }
  return new ReadableStream(source, { highWaterMark: 0 })
}
