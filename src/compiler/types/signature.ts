// The type of an expression, as far as its syntax tells. It is in the words of the script that it is written in.
import * as t from '@babel/types'
import { quote } from '../emit/imports.js'
import { RUNTIME_MODULE } from '../host.js'
import type { Script } from '../read/script.js'

const SAFE_HTML = `import(${quote(RUNTIME_MODULE)}).SafeHtml`

const LITERAL_TYPES: Partial<Record<t.Node['type'], string>> = {
  StringLiteral: 'string',
  TemplateLiteral: 'string',
  NumericLiteral: 'number',
  BigIntLiteral: 'bigint',
  BooleanLiteral: 'boolean',
}

export function typeOfSyntax(node: t.Node, script: Script): string {
  if (t.isObjectMethod(node) && node.kind !== 'method') {
    return node.kind === 'get' ? returnTypeOf(node, script) : 'any'
  }
  if (t.isFunction(node)) return signatureOf(node, script)
  if (t.isTSSatisfiesExpression(node)) return typeOfSyntax(node.expression, script)
  if (t.isTSAsExpression(node)) {
    const type = script.textOf(node.typeAnnotation)
    return type === 'const' ? typeOfSyntax(node.expression, script) : type
  }
  const made = t.isCallExpression(node) ? node.callee : t.isTaggedTemplateExpression(node) ? node.tag : undefined
  const maker = made && runtimeExportOf(made, script)
  if (maker === 'html' || maker === 'raw') return SAFE_HTML
  const [define] = maker === 'override' && t.isCallExpression(node) ? node.arguments : []
  const [helper, ...others] = t.isFunction(define) ? returnedBy(define) : []
  return helper && others.length === 0 ? typeOfSyntax(helper, script) : (LITERAL_TYPES[node.type] ?? 'any')
}

function signatureOf(node: t.Function, script: Script): string {
  const parameters = node.params.filter((parameter) => !t.isIdentifier(parameter, { name: 'this' }))
  const lastRequired = parameters.findLastIndex(
    (each) => !t.isAssignmentPattern(each) && !t.isRestElement(each) && !('optional' in each && each.optional),
  )
  const list = parameters.map((parameter, index) => {
    const written = t.isAssignmentPattern(parameter) ? parameter.left : parameter
    const target = t.isRestElement(written) ? written.argument : written
    const name = t.isIdentifier(target) ? target.name : `arg${index}`
    const annotation = 'typeAnnotation' in written ? annotationOf(written.typeAnnotation, script) : undefined
    if (t.isRestElement(parameter)) return `...${name}: ${annotation ?? 'any[]'}`
    const type = annotation ?? (t.isAssignmentPattern(parameter) ? typeOfSyntax(parameter.right, script) : 'any')
    if (index > lastRequired) return `${name}?: ${type}`
    return t.isAssignmentPattern(parameter) ? `${name}: (${type}) | undefined` : `${name}: ${type}`
  })
  const generics = node.typeParameters ? script.textOf(node.typeParameters) : ''
  return `${generics}(${list.join(', ')}) => ${returnTypeOf(node, script)}`
}

function returnTypeOf(node: t.Function, script: Script): string {
  const annotation = annotationOf(node.returnType, script)
  if (annotation !== undefined || node.generator) return annotation ?? 'any'
  const types = new Set(returnedBy(node).map((each) => (each ? typeOfSyntax(each, script) : 'any')))
  const endsInReturn = !t.isBlockStatement(node.body) || t.isReturnStatement(node.body.body.at(-1))
  const type = types.size === 1 && endsInReturn ? ([...types][0] as string) : 'any'
  return node.async ? `Promise<${type}>` : type
}

function annotationOf(node: t.Node | null | undefined, script: Script): string | undefined {
  return t.isTSTypeAnnotation(node) ? script.textOf(node.typeAnnotation) : undefined
}

/** What each `return` of a function gives. */
function returnedBy({ body }: t.Function): (t.Node | null | undefined)[] {
  if (!t.isBlockStatement(body)) return [body]
  const returned: (t.Node | null | undefined)[] = []
  t.traverse(body, (node, ancestors) => {
    if (t.isReturnStatement(node) && !ancestors.some((each) => t.isFunction(each.node))) returned.push(node.argument)
  })
  return returned
}

function runtimeExportOf(node: t.Node, script: Script): string | undefined {
  const specifier = script.syntax.dependencies
    .flatMap((each) => (each.source === RUNTIME_MODULE && t.isImportDeclaration(each.node) ? each.node.specifiers : []))
    .find(({ local }) => t.isIdentifier(node, { name: local.name }))
  return t.isImportSpecifier(specifier) && t.isIdentifier(specifier.imported) ? specifier.imported.name : undefined
}
