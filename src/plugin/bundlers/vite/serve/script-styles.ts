// In a build, `javascriptIncludeTag` links a script's stylesheets just before its tag. Vite's client adds them to the
// end of <head>, where they would beat every rule that the page links later. So each such script moves its own.
import type { Plugin, PluginContext } from 'rollup'
import type { ResolvedConfig } from 'vite'
import { PACKAGE_NAME } from '../../../../compiler/host.js'
import { SCRIPT_ID } from '../../../ids.js'
import type { Session } from '../../../session.js'
import { isNamedByView } from '../named-assets.js'

/** Scripts run in the page's order, each after its imports, so the styles that have no place yet are this one's. */
const MOVE_STYLES = `
;{
  const path = (url) => url.split("?")[0];
  const tag = [...(globalThis.document?.scripts ?? [])].find(({ src }) => path(src) === path(import.meta.url));
  for (const style of tag ? document.querySelectorAll("style[data-vite-dev-id]:not([data-placed])") : []) {
    style.dataset.placed = "";
    tag.before(style);
  }
}
`

export function scriptStyles(config: ResolvedConfig, sessionOf: (context: PluginContext) => Session): Plugin {
  return {
    name: `${PACKAGE_NAME}:script-styles`,
    async transform(code, id) {
      // One with no imports has no styles, and may be loaded as a classic script.
      if (!SCRIPT_ID.test(id) || !/^\s*import[\s{*'"]/m.test(code)) return null
      return (await isNamedByView(id, sessionOf(this), config)) ? { code: code + MOVE_STYLES, map: null } : null
    },
  }
}
