// On the server, `import styles from './card.module.css'` gives class names, and puts no rules on any page.
import type { Plugin, PluginContext } from 'rollup'
import type { ResolvedConfig } from 'vite'
import { PACKAGE_NAME } from '../../../compiler/host.js'
import { displayPath } from '../../../compiler/paths.js'
import { stylesheetOfServer } from '../../../diagnostics/build/set-up.js'
import { withoutQuery } from '../../host/paths.js'
import { STYLESHEET_ID } from '../../ids.js'
import type { Session } from '../../session.js'
import { isNamedByView } from './named-assets.js'

/** For the client's environment. It adds to `files`. */
export function noteStylesheets(files: Set<string>): Plugin {
  return {
    name: `${PACKAGE_NAME}:client-stylesheets`,
    transform(_code, id) {
      if (STYLESHEET_ID.test(withoutQuery(id))) files.add(withoutQuery(id))
    },
  }
}

/** Warns of a stylesheet that only the server imports. With a query, such as `?inline`, the code has another use for it. */
export function serverStylesheets(
  config: ResolvedConfig,
  sessionOf: (context: PluginContext) => Session,
  clientStylesheets: Set<string>,
): Plugin {
  return {
    name: `${PACKAGE_NAME}:server-stylesheets`,
    async transform(_code, id) {
      if (!STYLESHEET_ID.test(id) || clientStylesheets.has(id)) return
      if (await isNamedByView(id, sessionOf(this), config)) return
      config.logger.warn(stylesheetOfServer(displayPath(config.root, id)))
    },
  }
}
