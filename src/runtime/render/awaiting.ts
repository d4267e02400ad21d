// The table of views names this beside each view that awaits, so that a bundle with no such view leaves it out.
import * as errors from '../../diagnostics/run-time/views.js'
import type { Scope } from './locals.js'
import { type CompiledView, endRender, type Render } from './state.js'

export const awaiting = {
  /** For a caller that can't wait. */
  refuse(name: string): never {
    return errors.asyncView(name)
  },

  async finish(render: Render, scope: Scope, page: CompiledView, layout: CompiledView | undefined): Promise<string> {
    try {
      const body = await page.template(render, scope)
      if (!layout) return body
      scope.body = body
      return await layout.template(render, scope)
    } finally {
      endRender(render)
    }
  },
}
