import * as errors from '../diagnostics/run-time/streaming.js'
import { nonceOf } from '../helpers/assets/nonce.js'
import { addMember } from '../runtime/added-members.js'
import { RENDER } from '../runtime/render/state.js'
import { RequestHandler } from '../runtime/request-handler.js'
import { escapeHtml, SafeHtml } from '../runtime/safe-html.js'
import { streaming } from '../runtime/streaming/hooks.js'
import type { DeferOptions, DeferredBlock } from '../runtime/streaming/types.js'
import { View } from '../runtime/view.js'
import { defineHelper } from '../runtime/view-class/define.js'
import type { Selection } from './fragments.js'
import { Holes } from './holes.js'
import { renderStream } from './render-stream.js'

/** Gives views `defer`, and controllers `renderStream`. The compiler calls it in each file that calls either. */
export function useStreaming(): void {
  defineHelper(View.prototype, 'defer', defer)
  addMember(RequestHandler.prototype, 'renderStream', () => renderStream)
}

function defer(this: View, block: DeferredBlock, options?: DeferOptions | null): SafeHtml {
  if (typeof block !== 'function') errors.deferWithoutBlock(block)
  if (typeof (options ?? {}) !== 'object') errors.badDeferOption(String(options))
  const { fallback, rescue, ...unknown } = options ?? {}
  for (const option in unknown) errors.badDeferOption(option)
  if (rescue != null && typeof rescue !== 'function') errors.badDeferOption('rescue')

  const render = this[RENDER] ?? errors.deferCannotWait()
  render.holes ??= new Holes(render, false)
  const holes = render.holes as Holes
  const selection = render.fragments as Selection | undefined
  // What fetches a fragment waits for all of it, and may run no script.
  const showsFallback = holes.isStreamed && !selection && fallback != null
  const markup = showsFallback ? escapeHtml(typeof fallback === 'function' ? fallback.call(this) : fallback) : undefined
  if (markup) streaming.refuseHoles?.(markup)
  if (showsFallback) holes.nonce ??= nonceOf(this)
  return new SafeHtml(holes.add({ block, rescue, fallback: markup, isPostponed: selection?.open === 0 }).marker)
}
