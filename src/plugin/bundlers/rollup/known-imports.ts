// Rollup's own resolver lists a file's whole folder for each import of it, to check the name's case. Generated code has
// several imports of helper files for each controller and view, so that would take time quadratic in their number.

import { dirname, resolve } from 'node:path'
import type { Plugin } from 'rollup'
import { PACKAGE_NAME } from '../../../compiler/host.js'
import { isInside } from '../../../compiler/paths.js'
import { OWN_FOLDER } from '../../externals/own-modules.js'
import { statOf, withSlashes } from '../../host/paths.js'
import { GENERATED_ID, VIEW_ID } from '../../ids.js'
import type { Session } from '../../session.js'

const PATH = /^(?:\.\.?\/|\/|[a-z]:\/)/i

/** Resolves imports of the runtime's modules and of parsed files. It runs last, and answers as Rollup would. */
export function knownImportsPlugin(sessionOf: () => Session): Plugin {
  return {
    name: `${PACKAGE_NAME}:known-imports`,
    resolveId: {
      order: 'post',
      handler(specifier, importer) {
        if (importer === undefined || !PATH.test(specifier)) return null
        const file = resolve(dirname(importer), specifier)
        if (isInside(OWN_FOLDER, withSlashes(importer))) return statOf(file)?.isFile() ? file : null
        const { compiler, options } = sessionOf()
        const isCompiled =
          GENERATED_ID.test(importer) ||
          VIEW_ID.test(importer) ||
          isInside(options.controllersDir, withSlashes(importer))
        return isCompiled && compiler.hasParsed(withSlashes(file)) ? file : null
      },
    },
  }
}
