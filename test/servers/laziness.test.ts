import { afterAll, expect, onTestFinished, test, vi } from 'vitest'
import { FRAMEWORKS, routesOf } from './site.js'

const made: string[] = []
for (const name of ['Headers', 'URLSearchParams']) {
  const counting = new Proxy(globalThis[name], {
    construct(target, args, newTarget) {
      made.push(name)
      return Reflect.construct(target, args, newTarget)
    },
  })
  vi.stubGlobal(name, counting)
}
afterAll(() => vi.unstubAllGlobals())

// Imported late, so that the adapters extend the counting class.
const { Controller } = await import('../../src/entries/runtime.js')

class PagesController extends Controller {
  plain() {
    this.response.status = 201
    return made.join()
  }

  reads() {
    this.response.headers.set('x-page', this.params.page)
    return made.join()
  }
}

test.each(['Express 5', 'Fastify'])(
  '%s makes headers and parameters only for an action that uses them',
  async (name) => {
    const { adapter, serve } = FRAMEWORKS[name]
    const { action } = await import(`../../src/entries/${adapter}.ts`)
    const counted = (...route) => {
      const handler = action(...route)
      return (...args) => {
        made.length = 0
        return handler(...args)
      }
    }
    const site = await serve(routesOf(counted, PagesController))
    onTestFinished(() => site.close())
    expect(await (await site.get('/plain?page=1')).text()).toBe('')
    expect(await (await site.get('/reads?page=1')).text()).toBe('Headers,URLSearchParams')
  },
)
