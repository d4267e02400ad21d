import { build } from '../support/index.js'

/** A promise that the test settles. */
export function gate() {
  const made = { signal: undefined as AbortSignal, open: (_value?: unknown) => {}, fail: (_error: unknown) => {} }
  const promise = new Promise((open, fail) => Object.assign(made, { open, fail }))
  return Object.assign(promise, made)
}

/** Its one action streams whatever `next` holds. */
export async function buildViews(views: Record<string, string>, options: object) {
  const files = {
    'app/controllers/pages_controller.ts': `
      import { Controller, html } from 'unplugin-view-helpers/runtime'
      export const next = {}
      export class PagesController extends Controller {
        static {
          this.rescueFrom(RangeError, 'failed')
          this.helper(() => ({
            card: (block) => html\`<div>\${block()}</div>\`,
            panel(block) { return this.defer(async () => html\`<aside>\${await block()}</aside>\`) },
          }))
        }
        show() {
          this.response.headers.append('set-cookie', 'own=1')
          if (next.policy) this.response.headers.set('content-security-policy', next.policy)
          return this[next.method ?? 'renderStream'](next.view, next.locals, next.options)
        }
        swap() { return this.render(next.view, next.locals, { fragment: 'rows' }) }
        failed(error) { return this.render('failed', { error }, { status: 503 }) }
      }`,
    'app/views/failed.ejs': 'Failed: <%= error.message %>',
    ...Object.fromEntries(Object.entries(views).map(([name, text]) => [`app/views/${name}.ejs`, text])),
    'entry.ts': `
      export * as express from 'unplugin-view-helpers/express'
      export * as fastify from 'unplugin-view-helpers/fastify'
      export * as fetch from 'unplugin-view-helpers/fetch'
      export * from './app/controllers/pages_controller.js'`,
  }
  return (await build(files, options)).exports
}

/** Reads a body as it comes. */
export function readerOf(response: Response) {
  const reader = response.body.pipeThrough(new TextDecoderStream()).getReader()
  let text = ''
  return {
    /** All the text so far, once it has `wanted`, or once it has ended. */
    async until(wanted?: string) {
      while (wanted === undefined || !text.includes(wanted)) {
        const { done, value } = await reader.read()
        if (done) break
        text += value
      }
      return text
    },
    cancel: () => reader.cancel(),
  }
}
