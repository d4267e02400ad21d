// The table of views names this beside each view that awaits, so that a bundle with no such view leaves it out.
import * as errors from '../../diagnostics/run-time/views.js'
import { enterLayout, finishPage } from './page.js'
import { type CompiledView, endRender, giveRunningRenderItsView, type Render } from './state.js'

export const awaiting = {
  /** For a caller that can't wait. */
  refuse(name: string): never {
    return errors.asyncView(name)
  },

  /** Takes over from `renderWithLayouts` at the first template that awaits. */
  async finish(render: Render, first: CompiledView, layoutsSoFar: number): Promise<string> {
    let body = ''
    let next: CompiledView | undefined = first
    try {
      giveRunningRenderItsView()
      for (let depth = layoutsSoFar; next; depth++) {
        body = await next.template(render, render.locals)
        next = enterLayout(render, body, depth)
      }
      return finishPage(render, body)
    } finally {
      endRender(render)
    }
  },
}
