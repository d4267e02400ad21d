// Emits a standard helper's call of literal shape as fixed text around its values, with a guard.
//
//   <%= linkTo(order.title, url, { class: 'title' }) %>
//
//   _out += _printLinkTo(_linkTo, order.title, url);
//   …
//   function _printLinkTo(helper, content, url) {
//     if (helper === _linkToHelper && _isContent(content) && _isSafeUrl(url)) {
//       return "<a class=\"title\" href=\"" + _escapeUrl(url) + "\">" + _escapeHtml(content) + "</a>";
//     }
//     return _escapeHtml(helper(content, url, { class: "title" }));
//   }
//
// The values stay where they were written, so they are evaluated once and in order, and keep their source map.
import { isValidIdentifier } from '@babel/types'
import { propertyKey, quote } from '../../emit/imports.js'
import { SPECIALISED_MODULE } from '../../host.js'
import type { CallStrategy } from '../optimise/direct-calls.js'
import type { Hole, LiteralCall, Primitive, Shape } from '../optimise/specialise/literal-calls.js'
import {
  type Case,
  isPlainRole,
  type Output,
  outputsOf,
  type Piece,
  type PrintedRole,
  type Variants,
  variantsOf,
} from '../optimise/specialise/variants.js'
import { importedCallee, importHelper } from './calls.js'
import { chain, indent } from './format.js'
import type { ViewModule } from './module.js'

type StandardCall = Extract<CallStrategy, { kind: 'standard' }>

/** The function of `helpers/specialised` that tests for each role. A block and a record need none. */
const GUARDS: Record<PrintedRole, string | undefined> = {
  block: undefined,
  record: undefined,
  string: 'isString',
  number: 'isNumber',
  content: 'isContent',
  text: 'isText',
  data: 'isData',
  url: 'isSafeUrl',
  asset: 'isString',
  className: 'isClassName',
  count: 'isNumber',
}

const NO_PARAMETER = ['helper', 'view', 'undefined', 'arguments', 'eval', 'await']

/** A name for each hole: its key where that can be one, else its role. Every other generated name starts with `_`. */
function parametersOf(holes: Hole[]): string[] {
  const taken = new Set(NO_PARAMETER)
  return holes.map(({ key, role }) => {
    const stem = key && /^[a-z]/.test(key) && isValidIdentifier(key) ? key : Array.isArray(role) ? 'choice' : role
    let name = stem
    for (let suffix = 2; taken.has(name); suffix++) name = stem + suffix
    taken.add(name)
    return name
  })
}

function braced(statements: string[]): string {
  return `${indent(['{', ...statements].join('\n'))}\n}`
}

function primitiveCode(value: Primitive): string {
  return typeof value === 'string' ? quote(value) : String(value)
}

/** How a call is used. Printed, it gives what `<%= %>` would print, with the view's text on either side if any. */
interface Usage {
  isPrinted: boolean
  before: string
  after: string
}

/** Writes the function for one shape of call. */
class SpecialisedFunction {
  readonly #module: ViewModule
  readonly #call: LiteralCall
  readonly #strategy: StandardCall
  readonly #usage: Usage
  readonly #parameters: string[]

  constructor(module: ViewModule, call: LiteralCall, strategy: StandardCall, usage: Usage) {
    this.#module = module
    this.#call = call
    this.#strategy = strategy
    this.#usage = usage
    this.#parameters = parametersOf(call.holes)
  }

  code(name: string, variants: Variants): string {
    const { from, usesThis } = this.#strategy
    const general = this.#generalCall()
    const fallback = this.#usage.isPrinted
      ? this.#text([{ code: `${this.#module.runtime('escapeHtml')}(${general})` }])
      : general
    const isStandard = `helper === ${importHelper(this.#module, this.#call.name, from)}`
    const body = [...this.#branch([isStandard], variants), `return ${fallback};`]
    const parameters = ['helper', ...(usesThis ? ['view'] : []), ...this.#parameters]
    return `function ${name}(${parameters.join(', ')}) ${braced(body)}`
  }

  #generalCall(): string {
    const args = this.#call.args.map((shape) => this.#shape(shape))
    return this.#strategy.usesThis ? `helper.call(${['view', ...args].join(', ')})` : `helper(${args.join(', ')})`
  }

  #support(exportName: string): string {
    return this.#module.imports.add({ source: SPECIALISED_MODULE, exportName })
  }

  /** An `if` that returns the output where all the tests pass. A hole with one branch adds to the same `if`. */
  #branch(tests: string[], variants: Variants): string[] {
    const guarded = (body: string[]): string[] => [`if (${chain('&&', tests)}) ${braced(body)}`]
    if ('pieces' in variants) return guarded([`return ${this.#output(variants)};`])
    const { hole, branches } = variants
    const withTests = (before: string[]): string[] =>
      branches.flatMap((branch) => this.#branch([...before, ...this.#tests(hole, branch.cases)], branch.variants))
    return branches.length === 1 ? withTests(tests) : guarded(withTests([]))
  }

  #tests(hole: number, cases: Case[]): string[] {
    const value = this.#parameters[hole] as string
    const tests = cases.flatMap((test) => this.#test(value, test))
    return cases.length > 1 ? [`(${tests.join(' || ')})`] : tests
  }

  #test(value: string, test: Case): string[] {
    if (test.kind === 'equals') return [`${value} === ${primitiveCode(test.value)}`]
    if (test.kind !== 'role') return [test.kind === 'truthy' ? value : `!${value}`]
    const guardName = GUARDS[test.role]
    if (!guardName) return []
    const guard = `${this.#support(guardName)}(${value})`
    return test.role === 'className'
      ? [guard, ...this.#otherClassNames(value).map((other) => `${value} !== ${other}`)]
      : [guard]
  }

  /** A name that comes twice is written once, so a hole must differ from every other name that the call may have. */
  #otherClassNames(value: string): string[] {
    const namesIn = (text: Primitive): string[] => String(text).split(/\s+/).filter(Boolean).map(quote)
    const visit = (shape: Shape): string[] => {
      if (shape.kind === 'literal') return namesIn(shape.value)
      if (shape.kind === 'array') return shape.items.flatMap(visit)
      if (shape.kind === 'object') return shape.entries.flatMap(([key]) => namesIn(key))
      const { role } = this.#call.holes[shape.index] as Hole
      if (Array.isArray(role)) return role.flatMap(namesIn)
      return role === 'className' ? [this.#parameters[shape.index] as string] : []
    }
    return [...new Set(this.#call.args.flatMap(visit))].filter((other) => other !== value)
  }

  /** A string of fixed text and the values of expressions, inside the view's own text. */
  #text(parts: (string | { code: string })[]): string {
    const joined: typeof parts = []
    for (const part of [this.#usage.before, ...parts, this.#usage.after]) {
      const last = joined.at(-1)
      if (typeof part === 'string' && typeof last === 'string') joined[joined.length - 1] = last + part
      else if (part !== '') joined.push(part)
    }
    return (
      chain(
        '+',
        joined.map((part) => (typeof part === 'string' ? quote(part) : part.code)),
      ) || '""'
    )
  }

  #output({ pieces, isMarkup }: Output): string {
    const text = this.#text(pieces.map((piece) => (typeof piece === 'string' ? piece : { code: this.#piece(piece) })))
    return isMarkup && !this.#usage.isPrinted ? `new ${this.#support('SafeHtml')}(${text})` : text
  }

  #piece(piece: Exclude<Piece, string>): string {
    switch (piece.kind) {
      case 'hole':
        return this.#print(piece.index)
      case 'token':
        return `${this.#support('tokenMarkup')}(view)`
      case 'shortcut':
        return `${this.#support(piece.name)}(${piece.args.map((shape) => this.#shape(shape)).join(', ')})`
      case 'general':
        return this.#generalCall()
    }
  }

  #print(hole: number): string {
    const value = this.#parameters[hole] as string
    const role = this.#call.holes[hole]?.role as PrintedRole
    if (role === 'block') return `${this.#support('contentMarkup')}(${value}())`
    if (role === 'asset') return `${this.#support('assetMarkup')}(view, ${value})`
    return isPlainRole(role) ? value : `${this.#module.runtime(role === 'url' ? 'escapeUrl' : 'escapeHtml')}(${value})`
  }

  #shape(shape: Shape): string {
    if (shape.kind === 'literal') return primitiveCode(shape.value)
    if (shape.kind === 'hole') return this.#parameters[shape.index] as string
    if (shape.kind === 'array') return `[${shape.items.map((item) => this.#shape(item)).join(', ')}]`
    const entries = shape.entries.map(([key, value]) => `${propertyKey(key)}: ${this.#shape(value)}`)
    return entries.length > 0 ? `{ ${entries.join(', ')} }` : '{}'
  }
}

/** The view's text beside a printed call, where the call's own fixed text can take it in: one string fewer to join. */
function takeText(module: ViewModule, call: LiteralCall, variants: Variants, side: 'before' | 'after'): string {
  const gap = module.template.facts.textAround.get(call.start)?.[side]
  const hasFixedEdge = ({ pieces }: Output): boolean =>
    typeof (pieces.at(side === 'before' ? 0 : -1) ?? '') === 'string'
  if (!gap || module.takenGaps.has(gap) || !outputsOf(variants).every(hasFixedEdge)) return ''
  module.takenGaps.add(gap)
  return gap.text
}

/** The name of the module's function for this shape and usage of a call, unless it can't be specialised. */
function functionFor(
  module: ViewModule,
  call: LiteralCall,
  strategy: StandardCall,
  isPrinted: boolean,
): string | undefined {
  const { name, args, holes } = call
  const helpers = module.context.options.standardHelperFunctions
  // What a block returns may be a promise, which the helper would wait for. Printed, it is an error either way.
  const mayAwait = !isPrinted && holes.some(({ role }) => role === 'block')
  const variants = helpers && !mayAwait ? variantsOf(helpers, call, isPrinted) : undefined
  if (!variants) return undefined
  const textAt = (side: 'before' | 'after'): string => (isPrinted ? takeText(module, call, variants, side) : '')
  const usage = { isPrinted, before: textAt('before'), after: textAt('after') }
  return module.once(`specialised ${JSON.stringify([name, args, variants, usage])}`, () => {
    const own = module.imports.freeName(
      `${isPrinted ? 'print' : 'call'}${name.charAt(0).toUpperCase()}${name.slice(1)}`,
    )
    module.functions.push(new SpecialisedFunction(module, call, strategy, usage).code(own, variants))
    return own
  })
}

/** Whether the call was specialised. With `isPrinted`, it then gives the text that `<%= %>` would print. */
export function emitSpecialisedCall(
  module: ViewModule,
  call: LiteralCall,
  strategy: StandardCall,
  isPrinted: boolean,
): boolean {
  const own = functionFor(module, call, strategy, isPrinted)
  if (!own) return false
  let code = `${own}(${importedCallee(module, call.name, strategy.from)}${strategy.usesThis ? `, ${module.names.view}` : ''}`
  let start = call.start
  for (const hole of call.holes) {
    module.edits.replace({ start, end: hole.start }, `${code}, `)
    module.edits.dropKey(hole)
    ;[code, start] = ['', hole.end]
  }
  module.edits.replace({ start, end: call.end }, `${code})`)
  return true
}
