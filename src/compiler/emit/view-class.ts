// Writes a view class, as a function of its base.
//
//   static {                         (ApplicationView, defineHelper) =>
//     this.helper('money')             class OrdersView extends ApplicationView {
//     this.helperMethod('user')          static {
//   }                                      defineHelper(this, "price", _price);
//                                        }
//                                        user(...args) { … }
//                                      }
//
// A helper is not wrapped in a method, which would cost a call and hide its identity and its properties.
import type { ClassHelpers } from '../link/own-helpers.js'
import type { Definition, HelperModule } from '../model.js'
import { memberAccess, propertyKey, quote } from './imports.js'
import { enclose, indented, listOf } from './lines.js'
import type { References } from './references.js'

export interface ViewClassPlan {
  name: string
  baseName: string
  helpers: ClassHelpers
  /** The modules that the helpers come from. */
  modules: Iterable<HelperModule>
  /** The objects and blocks among a controller's run-time arguments: where each is, and what to call it. */
  passed?: { module: HelperModule; index: number; variable: string }[]
}

/** The name and the parameters of the function are the caller's to write, so that it can be an arrow or hoisted. */
export function emitViewClass(plan: ViewClassPlan, references: References): { parameters: string[]; lines: string[] } {
  const { name, baseName, helpers, modules, passed = [] } = plan
  const statements = [...modules].flatMap((module) => emitKeysCheck(module, references))
  const members: string[] = []
  const emitDefinition = (definition: Definition): string[] => {
    const holder = passed.find(({ module }) => module.definitions.get(definition.name) === definition)
    return emitValue(definition, holder?.variable, references)
  }
  for (const [helper, definitions] of helpers) {
    const { kind } = definitions[0] as Definition
    if (kind === 'method') members.push(...emitHelperMethod(helper, references))
    else if (kind === 'attribute') members.push(...emitHelperAttr(helper, references))
    else
      statements.push(...listOf('defineHelper(', [['this'], [quote(helper)], ...definitions.map(emitDefinition)], ');'))
  }

  const body = statements.length > 0 ? ['static {', ...indented(statements), '}', ...members] : members
  const heading = `class ${name} extends ${baseName} {`
  const lines = body.length > 0 ? [heading, ...indented(body), '}'] : [`${heading}}`]
  const variables = passed.map(({ index, variable }) => [`${index}: ${variable}`])
  const parameters = [[baseName]]
  if (statements.length > 0) parameters.push(['defineHelper'])
  if (statements.length > 0 && variables.length > 0) parameters.push(listOf('{', variables, '}'))
  return { parameters: listOf('(', parameters, ')'), lines }
}

/** Any other file may have changed the keys of a helper file's default object. */
function emitKeysCheck({ name, object, definitions }: HelperModule, references: References): string[] {
  if (name === undefined || !object) return []
  const keys = [...definitions.keys()].map((key) => [quote(key)])
  const args = [[references.exported(object)], [quote(name)], listOf('[', keys, ']')]
  return listOf(`${references.internal('checkHelperObject')}(`, args, ');')
}

/** `variable` holds the definition's module, where that is a run-time argument. */
function emitValue(
  { name, shape, reference }: Definition,
  variable: string | undefined,
  references: References,
): string[] {
  const holder = variable ?? (reference && references.exported(reference))
  if (holder === undefined) throw new Error(`The helper "${name}" is neither a run-time argument nor exported.`)
  if (variable === undefined && reference?.property === undefined) return [holder]
  if (shape === 'getter') return listOf(`${references.internal('memberOf')}(`, [[holder], [quote(name)]], ')')
  return [memberAccess(holder, name)]
}

/** A statement that explains why there is nothing to forward to, unless `target` exists. */
function emitGuard(target: string, name: string, references: References): string[] {
  return [`if (!${target}) {`, `  ${references.internal('cannotForward')}(this, ${quote(name)});`, '}']
}

// Written out for each name, since V8 is faster with a fixed name than with `controller[name]`.
function emitHelperMethod(name: string, references: References): string[] {
  const method = memberAccess('this.controller', name)
  const guard = emitGuard(method.replace(/^this\.controller\.?/, 'this.controller?.'), name, references)
  return [`${propertyKey(name)}(...args) {`, ...indented([...guard, `return ${method}(...args);`]), '}']
}

function emitHelperAttr(name: string, references: References): string[] {
  const field = memberAccess('this.controller', name)
  const guard = emitGuard('this.controller', name, references)
  return [
    ...[`get ${propertyKey(name)}() {`, ...indented([...guard, `return ${field};`]), '}'],
    ...[`set ${propertyKey(name)}(value) {`, ...indented([...guard, `${field} = value;`]), '}'],
  ]
}

/** The class as an arrow function. */
export function emitViewClassArrow(plan: ViewClassPlan, references: References): string[] {
  const { parameters, lines } = emitViewClass(plan, references)
  return [...enclose('', parameters, ' =>'), ...indented(lines)]
}
