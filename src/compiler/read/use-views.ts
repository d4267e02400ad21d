// Finds the calls of `useViews`. It renders views with no controller, so generated code has to tell it the application.
//
//   import { useViews as use } from 'unplugin-view-helpers/express'
//   use(app)                                                           the callee `use`
import * as t from '@babel/types'
import { PACKAGE_NAME } from '../host.js'
import { isInstalled, type Script } from './script.js'
import { writtenKey } from './syntax.js'

const NAME = 'useViews'

/** `export * as views from '…'` and its like, through which another file may reach `useViews`. */
const WHOLE_ADAPTER = new RegExp(
  String.raw`(?:\*[^;'"]*\bfrom|\b(?:require|import)\s*\()\s*['"]${PACKAGE_NAME}/(?:express|fastify)['"]`,
)

/** Whether a file calls `useViews` or may pass it on. It tests the text, so that most files need not be parsed. */
export function mentionsUseViews(file: string, code: string): boolean {
  return code.includes(`${PACKAGE_NAME}/`) && (code.includes(NAME) || WHOLE_ADAPTER.test(code)) && !isInstalled(file)
}

/** The `useViews` of each call: by that name, as `namespace.useViews`, or by a name that it was imported under. */
export function findUseViewsCallees({ ast }: Script): t.Node[] {
  const names = new Set<string>()
  const callees: t.Node[] = []
  const isName = (key: t.Node, computed = false): boolean => writtenKey(key, computed) === NAME
  const isOurs = (source: t.Node | undefined): boolean =>
    t.isStringLiteral(source) && source.value.startsWith(`${PACKAGE_NAME}/`)
  const isRequired = (node: t.Node | null | undefined): boolean =>
    t.isAwaitExpression(node) ? isRequired(node.argument) : t.isCallExpression(node) && isOurs(node.arguments[0])
  const namespaces = new Set<string>()
  const isNamespace = (node: t.Node | null | undefined): boolean =>
    isRequired(node) || (t.isIdentifier(node) && namespaces.has(node.name))
  const isFunction = (node: t.Node | null | undefined): boolean =>
    t.isMemberExpression(node)
      ? isNamespace(node.object) && isName(node.property, node.computed)
      : t.isIdentifier(node) && names.has(node.name)

  t.traverseFast(ast, (node) => {
    if (t.isImportDeclaration(node) && isOurs(node.source)) {
      for (const specifier of node.specifiers) {
        if (!t.isImportSpecifier(specifier)) namespaces.add(specifier.local.name)
        else if (isName(specifier.imported)) names.add(specifier.local.name)
      }
    } else if (t.isVariableDeclarator(node) && t.isIdentifier(node.id)) {
      if (isNamespace(node.init)) namespaces.add(node.id.name)
      else if (isFunction(node.init)) names.add(node.id.name)
    } else if (t.isVariableDeclarator(node) && t.isObjectPattern(node.id) && isNamespace(node.init)) {
      for (const each of node.id.properties) {
        const isTaken = t.isObjectProperty(each) && isName(each.key, each.computed)
        if (isTaken && t.isIdentifier(each.value)) names.add(each.value.name)
      }
    } else if (t.isCallExpression(node) && isFunction(node.callee)) {
      callees.push(node.callee)
    }
  })
  return callees
}
