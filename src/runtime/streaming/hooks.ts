import * as errors from '../../diagnostics/run-time/streaming.js'
import type { CompiledView, Render } from '../render/state.js'

interface StreamingHooks {
  /** A stand-in for `page` that gives only the wanted fragments. If that `isOptional`, a page with none is given whole. */
  selectFragments?(
    render: Render,
    page: CompiledView,
    name: string,
    wanted: unknown,
    isOptional?: boolean,
  ): CompiledView
  /** Set once a block has been deferred. It throws where the markup holds the place of one. */
  refuseHoles?(markup: string): unknown
}

export const streaming: StreamingHooks = {}

/** The view to run for a render's `fragment` option. */
export function selectedView(render: Render, page: CompiledView, name: string, fragment: unknown): CompiledView {
  if (fragment == null) return page
  return streaming.selectFragments?.(render, page, name, fragment) ?? errors.missingFragment(`${fragment}`, name)
}
