// Writes a controller tree, in the format of README.md, as a project.
import { posix } from 'node:path'

export const NAMES = ['fa', 'fb', 'fc', 'fd', 'fe']

const RUNTIME = `import { Controller, override } from 'unplugin-view-helpers/runtime'`
const identifier = (path) => path.replaceAll('/', '$')
const className = (path) =>
  `${posix.basename(path).replace(/(?:^|_)(\w)/g, (_, letter) => letter.toUpperCase())}Controller`
const controllerFile = (path) => `app/controllers/${path}_controller`
const importPath = (from, to) => `./${posix.relative(posix.dirname(from), to)}`

function helperFunction(label, kind) {
  if (kind === 'plain') return `function () { return '${label}' }`
  return `override((inherited) => function () { return inherited ? '${label}>' + inherited.call(this) : '${label}' })`
}

function argument(arg) {
  if (Array.isArray(arg)) return `[${arg.map(argument).join(', ')}]`
  return typeof arg === 'string' ? `'${arg}'` : identifier(arg.module)
}

function statement(path, { call, args = [], block }, index) {
  const entries = Object.entries(block ?? {}).map(
    ([name, kind]) => `${name}: ${helperFunction(`${path}:block${index}`, kind)}`,
  )
  return `this.${call}(${[...args.map(argument), ...(block ? [`() => ({ ${entries.join(', ')} })`] : [])].join(', ')})`
}

function controllerSource({ path, parent, methods, body, fallsBack }) {
  const file = controllerFile(path)
  const modules = new Set(body.flatMap(({ args = [] }) => args.flat(9).flatMap((arg) => arg.module ?? [])))
  return [
    RUNTIME,
    parent ? `import { ${className(parent)} as Parent } from '${importPath(file, controllerFile(parent))}'` : '',
    ...[...modules].map(
      (module) => `import * as ${identifier(module)} from '${importPath(file, `app/helpers/${module}_helper`)}'`,
    ),
    `export class ${className(path)} extends ${parent ? 'Parent' : 'Controller'} {`,
    '  static {',
    fallsBack ? '    if (Math.random() > 1) this.clearHelpers()' : '',
    ...body.map((step, index) => `    ${statement(path, step, index)}`),
    '  }',
    ...methods.map((name) => `  private ${name}() { return '${path}:method' }`),
    '}',
  ].join('\n')
}

export function filesOf({ helpers, controllers }) {
  const files = {}
  for (const [path, functions] of Object.entries(helpers)) {
    const exports = Object.entries(functions).map(
      ([name, kind]) => `export const ${name} = ${helperFunction(path, kind)}`,
    )
    files[`app/helpers/${path}_helper.ts`] = [RUNTIME, ...exports].join('\n')
  }
  for (const controller of controllers) files[`${controllerFile(controller.path)}.ts`] = controllerSource(controller)
  files['app/views/shared/probe.ejs'] = NAMES.map(
    (name) => `<%- typeof ${name} === 'function' ? ${name}() : '' %>`,
  ).join()
  files['entry.ts'] = [
    ...controllers.map(
      ({ path }, index) => `import { ${className(path)} as C${index} } from './${controllerFile(path)}'`,
    ),
    `export const controllers = { ${controllers.map(({ path }, index) => `'${path}': C${index}`).join(', ')} }`,
  ].join('\n')
  return files
}

const mapValues = (object, change) =>
  Object.fromEntries(Object.entries(object).map(([key, value]) => [key, change(value)]))
const byName = (answer) => Object.fromEntries(NAMES.map((name, index) => [name, answer(name, index)]))

/** What each controller answers through its view, and through a template that all of them share. */
export function answersOf(controllers) {
  return {
    view: mapValues(controllers, (Class) => {
      const { helpers } = new Class()
      return byName((name) => helpers[name]?.() ?? null)
    }),
    template: mapValues(controllers, (Class) => {
      const printed = new Class().render('shared/probe').split(',')
      return byName((_, index) => printed[index] || null)
    }),
  }
}
