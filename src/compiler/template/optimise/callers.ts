// Tells, by names alone, which of the project's functions may lead to a piece of code.
//
//   function chain() { return this }        from that `this`: chain
//   function card() { this.chain() }        and so card
import * as t from '@babel/types'
import type { Script, Site } from '../../read/script.js'
import { keyName, memberName } from '../../read/syntax.js'

/** The name that a node gives to a function in it. At the top of a file, one may be wrapped: `a = override(…)`. */
function nameGivenBy(node: t.Node, child: t.Node | undefined, isAtTop: boolean): string | undefined {
  if (t.isFunctionDeclaration(node) || t.isClassDeclaration(node)) return node.id?.name
  if (t.isMethod(node) || t.isProperty(node)) return keyName(node)
  if (!isAtTop && !t.isFunction(child)) return undefined
  const target = t.isVariableDeclarator(node) ? node.id : t.isAssignmentExpression(node) ? node.left : undefined
  return t.isIdentifier(target) ? target.name : target && memberName(target)
}

function namesAround(ancestors: t.TraversalAncestors): string[] {
  const firstFunction = ancestors.findIndex(({ node }) => t.isFunction(node))
  return ancestors.flatMap(
    ({ node }, depth) => nameGivenBy(node, ancestors[depth + 1]?.node, depth < firstFunction) ?? [],
  )
}

/** `a()`, `b.a()` and `a.call()` all call `a`. So may `this.a`, which can be a getter. */
function nameCalledBy(node: t.Node): string | undefined {
  if (t.isMemberExpression(node) && t.isThisExpression(node.object)) return memberName(node)
  if (!t.isCallExpression(node) && !t.isOptionalCallExpression(node) && !t.isNewExpression(node)) return undefined
  const isIndirect = t.isMemberExpression(node.callee) && /^(?:call|apply|bind)$/.test(memberName(node.callee) ?? '')
  const callee = isIndirect ? (node.callee as t.MemberExpression).object : node.callee
  return t.isIdentifier(callee) ? callee.name : memberName(callee)
}

export class Callers {
  /** For each name, the functions that call it. */
  readonly #byName = new Map<string, Set<string>>()

  constructor(scripts: Script[]) {
    for (const { ast } of scripts) {
      t.traverse(ast.program, (node, ancestors) => {
        const called = nameCalledBy(node)
        if (called !== undefined) this.#add(called, namesAround(ancestors))
        if (t.isExportSpecifier(node)) this.#add(node.local.name, [keyName({ key: node.exported }) as string])
        if (t.isImportSpecifier(node)) this.#add(keyName({ key: node.imported }), [node.local.name])
      })
    }
  }

  #add(name: string | undefined, callers: string[]): void {
    if (name === undefined) return
    const known = this.#byName.get(name) ?? new Set<string>()
    for (const caller of callers) known.add(caller)
    this.#byName.set(name, known)
  }

  /** These names, and those of the functions that call them at any depth. */
  of(names: string[]): Set<string> {
    const found = new Set(names)
    for (const name of found) for (const caller of this.#byName.get(name) ?? []) found.add(caller)
    return found
  }
}

/** The names of the functions that a piece of code is in. */
export function functionsAround({ script, node: wanted }: Site): string[] {
  let names: string[] = []
  t.traverse(script.ast.program, (node, ancestors) => {
    if (node === wanted) names = namesAround(ancestors)
  })
  return names
}
