// Which controller classes the generated file can add to, and how.
import * as t from '@babel/types'
import { quote } from '../emit/imports.js'
import type { LinkedController } from '../link/linker.js'
import { lineageOf } from '../link/lookup.js'
import type { ControllerModel, Reference } from '../model.js'
import { findStatic } from '../read/class-syntax.js'
import type { Script } from '../read/script.js'
import type { DtsBuilder } from './dts-builder.js'

/** An exported class declaration. TypeScript can merge nothing into any other kind of class. */
export interface OpenClass extends Reference {
  /** `<T, U>`, which a merged declaration has to repeat. */
  parameters: string
  definesStaticHelpers: boolean
}

export function openClassOf(controller: ControllerModel): OpenClass | undefined {
  const { path, context } = (controller as LinkedController).value
  const { script } = context
  if (controller.isMixin || !path.isClassDeclaration() || script.isInstalled) return undefined
  const exportName = exportNameOf(path.node, script)
  if (exportName === undefined) return undefined
  const names = parameterNamesOf(path.node, script)
  return {
    file: script.file,
    exportName,
    parameters: names.length > 0 ? `<${names.join(', ')}>` : '',
    definesStaticHelpers: findStatic(path, 'helpers') !== undefined,
  }
}

/** Not `reference`, which may be a variable that holds the class. */
function exportNameOf(node: t.ClassDeclaration, { syntax }: Script): string | undefined {
  const name = node.id?.name
  for (const [exportName, entry] of syntax.exports) {
    const declared = entry.kind === 'default' ? entry.node.declaration : undefined
    const exported = entry.kind === 'local' ? entry.name : t.isIdentifier(declared) ? declared.name : undefined
    if (declared === node || (name !== undefined && exported === name)) return exportName
  }
  return undefined
}

function parameterNamesOf(node: t.ClassDeclaration, { ast, code, file }: Script): string[] {
  if (t.isTSTypeParameterDeclaration(node.typeParameters)) return node.typeParameters.params.map(({ name }) => name)
  const comment = ast.comments?.findLast(({ end }) => (end as number) <= (node.start as number))
  const isAttached = comment && /^\s*(?:export\s+(?:default\s+)?)?$/.test(code.slice(comment.end, node.start as number))
  if (!isAttached || /tsx?$/.test(file)) return []
  const tags = comment.value.matchAll(/@template\s+(?:\{[^\n]*\}\s*)?\[?([\w$]+(?:\s*,\s*[\w$]+)*)/g)
  return [...tags].flatMap((tag) => (tag[1] as string).split(/\s*,\s*/))
}

/** Merges a controller's types into its class. `helpersOf` is given the type of an instance. */
export function augment(
  controller: ControllerModel,
  open: OpenClass,
  out: DtsBuilder,
  helpersOf: (instance: string) => string[],
  moreMembers: string[],
): void {
  const { file, exportName, parameters } = open
  const imported = out.freeName(controller.className ?? 'Controller')
  const isPlainName = t.isValidIdentifier(exportName)
  const importedAs = t.isValidIdentifier(exportName, false) ? exportName : quote(exportName)
  out.add(`import type { ${importedAs} as ${imported} } from ${out.specifierOf(file)}`)
  // No declaration can be named `default`, but one that is merged into a re-export reaches the class all the same.
  if (!isPlainName) out.add(`export type { ${imported} }`)

  const name = isPlainName ? exportName : imported
  const helpers = out.alias(`${imported.slice(1)}View`, helpersOf(imported + parameters), parameters)
  const paths = lineageOf(controller).flatMap(({ path }) => (path === undefined ? [] : [quote(path)]))
  const anyInstance = imported + parameters.replace(/[^<>, ]+/g, 'any')
  const lines = [
    `declare module ${out.specifierOf(isPlainName ? file : out.file)} {`,
    `  interface ${name}${parameters} {`,
    `    readonly '~types'?: _.Generated<${helpers}, [${paths.join(', ')}]>`,
    ...(definesHelpers(controller) ? [] : [`    get helpers(): _.ViewContext<${imported}${parameters}>`]),
    ...moreMembers.map((member) => `    ${member}`),
    '  }',
    ...(open.definesStaticHelpers
      ? []
      : [`  namespace ${name} {`, `    const helpers: _.ViewContext<${anyInstance}>`, '  }']),
    '}',
  ]
  out.add(lines.join('\n'))
}

/** A class that gives `helpers` a type of its own keeps it, and so do its descendants. */
function definesHelpers(controller: ControllerModel): boolean {
  return lineageOf(controller).some(({ members }) => members.has('helpers'))
}
