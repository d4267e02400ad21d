import type { Plugin, PluginContext } from 'rollup'
import { type Output, PACKAGE_NAME } from '../compiler/host.js'
import { type Options, resolveOptions } from './options.js'
import { OWN_MODULES } from './own-modules.js'
import { errorsOf, GENERATED_ID, SCRIPT_ID, Session, VIEW_ID, warningsOf } from './session.js'

export function rollupPlugin(options: Options, root = () => process.cwd()): Plugin {
  let session: Session
  function deliver(context: PluginContext, output: Output | undefined) {
    if (!output) return null
    for (const warning of session.unseen(warningsOf(output))) context.warn(session.format(warning))
    const errors = errorsOf(output)
    if (errors.length > 0) context.error(errors.map((error) => session.format(error)).join('\n\n'))
    return { code: output.code, map: output.map as never }
  }
  return {
    name: PACKAGE_NAME,
    buildStart() {
      session ??= new Session(resolveOptions(options, { root: root() }))
      session.host.bundlerResolve = async (specifier, importer) => (await this.resolve(specifier, importer))?.id
      session.refresh()
    },
    resolveId: {
      order: 'pre',
      filter: { id: [/^unplugin-view-helpers\//, GENERATED_ID] },
      handler: (specifier, importer) => OWN_MODULES.get(specifier) ?? session.generatedId(specifier, importer),
    },
    load: {
      filter: { id: [VIEW_ID, GENERATED_ID] },
      async handler(id) {
        return deliver(this, await session.load(id))
      },
    },
    transform: {
      order: 'pre',
      filter: { id: SCRIPT_ID },
      async handler(code, id) {
        return deliver(this, await session.transform(id, code))
      },
    },
  }
}
