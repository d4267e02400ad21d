// What the runtime knows of fragments and deferred blocks. They are in `src/streaming`, and are plugged in where used.
import type { RenderOptions } from '../render/page.js'
import type { Template } from '../render/state.js'
import type { SafeHtml } from '../safe-html.js'
import type { FragmentOption, Page, RenderArguments, Renderer } from '../view-types.js'

export interface Fragment {
  (name: string, block: () => Promise<unknown>): Promise<SafeHtml>
  (name: string, block: () => unknown): SafeHtml
}

export interface DeferOptions {
  /** Text or a block that a stream shows meanwhile. With none, the block holds back the rest of the page. */
  fallback?: string | SafeHtml | (() => unknown)
  /** Gives what to print where the block throws. */
  rescue?: (error: unknown) => unknown
}

/** `signal` aborts when the visitor leaves, or the page fails. */
export type DeferredBlock = (context: { readonly signal: AbortSignal }) => unknown

export type Defer = (block: DeferredBlock, options?: DeferOptions) => SafeHtml

export type RenderStream = <Name extends string, Paths, Given = unknown, Wanted extends string = string>(
  this: Renderer<Paths>,
  name: Name,
  ...rest: RenderArguments<
    Name,
    Paths,
    [options?: Omit<RenderOptions, 'fragment'> & FragmentOption<Name, Paths, Wanted>],
    Given
  >
) => Promise<Page<Name, Given, Response>>

/** The fragments that a render is to give in place of its page. */
export interface FragmentSelection {
  /** A template calls this just before a `fragment` tag after which it will read `mustReturn`. */
  offerReturn(template: Template): void
  readonly mustReturn: boolean
}

/** The deferred blocks of a render. */
export interface DeferredBlocks {
  /** Takes the page's text, which has a marker for each block, and gives the page. */
  finish(text: string): string | Promise<string>
  /** Called once the templates have run. Whether blocks still need the render, and will end it themselves. */
  keepsRender(): boolean
}
