// Reads the names of the locals that every view has.
//
//   export interface Locals { t: (key: string) => string; flash?: string }      "t" is required, and "flash" is not
import * as t from '@babel/types'
import * as problems from '../../diagnostics/build/view-names.js'
import { RESERVED_NAMES } from '../../names.js'
import { type Diagnostic, diagnose } from '../diagnostics.js'
import { diagnoseAt, type Script } from './script.js'
import { keyName } from './syntax.js'

/** In the views folder. */
export const SHARED_LOCALS_FILE = 'locals.d.ts'

export interface SharedLocals {
  file: string
  locals: Map<string, { isRequired: boolean }>
  /** False where the type has names that its own file does not spell out. */
  isComplete: boolean
  diagnostics: Diagnostic[]
}

type TypeDeclaration = t.TSInterfaceDeclaration | t.TSTypeAliasDeclaration

function isTypeDeclaration(node: t.Node | null | undefined): node is TypeDeclaration {
  return t.isTSInterfaceDeclaration(node) || t.isTSTypeAliasDeclaration(node)
}

/** The name that the type which is exported as `Locals` has in its file. */
function exportedName(statements: t.Statement[]): string | undefined {
  for (const { declaration, specifiers } of statements.filter((each) => t.isExportNamedDeclaration(each))) {
    if (isTypeDeclaration(declaration) && declaration.id.name === 'Locals') return 'Locals'
    const specifier = specifiers.find(({ exported }) => t.isIdentifier(exported, { name: 'Locals' }))
    if (t.isExportSpecifier(specifier)) return specifier.local.name
  }
  return undefined
}

/** The types or members that a type is made of. Absent where its file does not tell. */
function partsOf(node: t.Node, declarations: TypeDeclaration[]): t.Node[] | undefined {
  if (t.isTSInterfaceDeclaration(node)) return [...node.body.body, ...(node.extends ?? [])]
  if (t.isTSTypeAliasDeclaration(node)) return [node.typeAnnotation]
  if (t.isTSIntersectionType(node)) return node.types
  if (t.isTSTypeLiteral(node)) return node.members
  const name = t.isTSTypeReference(node)
    ? node.typeName
    : t.isTSExpressionWithTypeArguments(node)
      ? node.expression
      : node
  const named = declarations.filter(({ id }) => t.isIdentifier(name, { name: id.name }))
  return named.length > 0 ? named : undefined
}

export function readSharedLocals(script: Script | undefined): SharedLocals | undefined {
  if (!script) return undefined
  const { file, code, error } = script
  const locals: SharedLocals['locals'] = new Map()
  const statements = script.ast.program.body
  const name = exportedName(statements)
  if (name === undefined) {
    const problem = problems.noSharedLocals(error?.message.replace(/\.$/, ''))
    return {
      file,
      locals,
      isComplete: false,
      diagnostics: [diagnose(error ?? { file, line: 1, column: 1 }, code, problem)],
    }
  }

  const declarations = statements
    .map((each) => (t.isExportNamedDeclaration(each) ? each.declaration : each))
    .filter(isTypeDeclaration)
  const diagnostics: Diagnostic[] = []
  const pending = new Set<t.Node>([t.identifier(name)])
  for (const node of pending) {
    const isMember = t.isTSPropertySignature(node) || t.isTSMethodSignature(node)
    const key = isMember ? keyName(node) : undefined
    if (isMember && key !== undefined) {
      if (!locals.has(key) && !RESERVED_NAMES.includes(key)) locals.set(key, { isRequired: !node.optional })
      continue
    }
    const parts = partsOf(node, declarations)
    for (const part of parts ?? []) pending.add(part)
    if (!parts) diagnostics.push(diagnoseAt({ script, node }, problems.unreadableSharedLocals()))
  }
  return { file, locals, isComplete: diagnostics.length === 0, diagnostics }
}
