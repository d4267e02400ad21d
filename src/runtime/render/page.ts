import type { Controller } from '../controller.js'
import { fail } from '../errors.js'

export type ViewTable = Record<string, unknown>
export type Locals = object

export interface RenderOptions {
  layout?: string | false
}

export function renderPage(_controller: Controller, name: string, _locals?: Locals, _options?: RenderOptions): string {
  return fail('missing-view', `There is no view "${name}".`)
}

export async function renderPageAsync(
  controller: Controller,
  name: string,
  locals?: Locals,
  options?: RenderOptions,
): Promise<string> {
  return renderPage(controller, name, locals, options)
}
