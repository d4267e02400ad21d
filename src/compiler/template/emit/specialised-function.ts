// Writes the function that stands for a specialised call: fixed text around its values, with a guard.
//
//   <%= linkTo(order.title, url, { class: 'title' }) %>
//
//   _out += _printLinkTo(linkTo, order.title, url);
//   …
//   function _printLinkTo(helper, content, url) {
//     if (helper === _linkToHelper && _isContent(content) && _isSafeUrl(url)) {
//       return "<a class=\"title\" href=\"" + _escapeUrl(url) + "\">" + _escapeHtml(content) + "</a>";
//     }
//     return _escapeHtml(helper(content, url, { class: "title" }));
//   }
//
// The fixed text of a builder's field comes from a second function, which is called once for each scope.
import { isValidIdentifier } from '@babel/types'
import { propertyKey, quote } from '../../emit/imports.js'
import { SPECIALISED_MODULE } from '../../host.js'
import type { CallStrategy } from '../optimise/direct-calls.js'
import type { Primitive } from '../optimise/specialise/literal-calls.js'
import type { Specialisation } from '../optimise/specialise/plan.js'
import type { Case, Hole, PrintedRole, Shape } from '../optimise/specialise/shapes.js'
import { isPlainRole, type Output, type Piece, type Variants } from '../optimise/specialise/variants.js'
import { importHelper } from './calls.js'
import { chain, indent, parenthesized } from './format.js'
import type { ViewModule } from './module.js'

export type StandardCall = Extract<CallStrategy, { kind: 'standard' }>
/** Text, or code that gives text. Code that `isFixed` depends on nothing but the field's name and id. */
type Part = string | { code: string; isFixed?: boolean }

/** The function of `helpers/specialised` that tests for each role. A block and a record need none. */
const GUARDS: Record<PrintedRole, string | undefined> = {
  block: undefined,
  record: undefined,
  truncated: 'isString',
  number: 'isPlainNumber',
  filled: 'isFilled',
  choices: 'isChoices',
  content: 'isContent',
  text: 'isText',
  data: 'isData',
  url: 'isSafeUrl',
  asset: 'isString',
  className: 'isClassName',
  count: 'isNumber',
}

const RESERVED = ['helper', 'render', 'fixed', 'undefined', 'arguments', 'eval', 'await']
/** Of a string literal or a list, so that a line fits in 130 columns however deep it is indented. */
const LONGEST_LITERAL = 90
export const LONGEST_LIST = 60

/** A name for each hole. Every other generated name starts with `_`. */
function parametersOf(holes: Hole[], receiver: string): string[] {
  const taken = new Set([...RESERVED, receiver])
  return holes.map(({ hint }) => {
    const stem = /^[a-z]\w{0,19}$/.test(hint) && isValidIdentifier(hint) ? hint : 'value'
    let name = stem
    for (let suffix = 2; taken.has(name); suffix++) name = stem + suffix
    taken.add(name)
    return name
  })
}

function braced(statements: string[]): string {
  return `${indent(['{', ...statements].join('\n'))}\n}`
}

function listed(open: string, items: string[], close: string): string {
  const line = items.join(', ')
  if (line.length <= LONGEST_LIST && !line.includes('\n')) return open + line + close
  return `${indent([open.trim(), ...items.map((item) => `${item},`)].join('\n'))}\n${close.trim()}`
}

/** Literals that add up to the text. */
function literalsOf(text: string): string[] {
  const literals = ['']
  for (const character of text) {
    const code = quote(character).slice(1, -1)
    if ((literals.at(-1) as string).length + code.length > LONGEST_LITERAL) literals.push('')
    literals[literals.length - 1] += code
  }
  return literals.map((literal) => `"${literal}"`)
}

function sumOf(parts: Part[]): string {
  return (
    chain(
      '+',
      parts.flatMap((part) => (typeof part === 'string' ? literalsOf(part) : part.code)),
    ) || '""'
  )
}

function primitiveCode(value: Primitive): string {
  return typeof value === 'string' ? sumOf([value]) : String(value)
}

/** The runtime's function that escapes the general call's result where the call stands. */
export function escaperOf({ attributeCalls }: ViewModule, { call }: Specialisation): string {
  return attributeCalls.has(call.start) ? 'escapeAttribute' : 'escapeHtml'
}

/** Writes the function for one shape of call. */
export class SpecialisedFunction {
  readonly #module: ViewModule
  readonly #plan: Specialisation
  /** Absent for a builder's method. */
  readonly #strategy: StandardCall | undefined
  /** The first parameter: the helper, or the builder under the view's name for it. */
  readonly #callee: string
  readonly #parameters: string[]
  /** Code for each run of a field's text that has its name or id in it. */
  readonly #fixed: string[] = []

  constructor(module: ViewModule, plan: Specialisation, strategy: StandardCall | undefined) {
    const receiver = plan.call.receiver?.name
    this.#module = module
    this.#plan = plan
    this.#strategy = strategy
    const isUsable = receiver !== undefined && isValidIdentifier(receiver) && !RESERVED.includes(receiver)
    this.#callee = isUsable ? receiver : strategy ? 'helper' : 'form'
    this.#parameters = parametersOf(plan.shape.holes, this.#callee)
  }

  code(name: string): string {
    const { shape, isPrinted } = this.#plan
    const general = this.#generalCall(this.#strategy?.usesThis)
    const escaper = (): string => this.#module.runtime(escaperOf(this.#module, this.#plan))
    const fallback = isPrinted ? this.#text([{ code: `${escaper()}(${general})` }]) : general
    const given = this.#parameters.filter((_, index) => shape.holes[index]?.source)
    const parameters = parenthesized([this.#callee, ...(this.#strategy?.usesThis ? ['render'] : []), ...given])
    const { statements, more = '' } = this.#specialised(name)
    return `function ${name}${parameters} ${braced([...statements, `return ${fallback};`])}${more}`
  }

  /** The statements that return where the guards pass, and any function that they need. */
  #specialised(ownName: string): { statements: string[]; more?: string } {
    const { shape, variants } = this.#plan
    const { name, builder, holes } = shape
    const isStandard = this.#strategy
      ? `helper === ${importHelper(this.#module, name, this.#strategy.from)}`
      : `${this.#callee}?.${name} === ${this.#support('builderMethods')}.${name}`
    if (builder?.field === undefined) return { statements: this.#branch([isStandard], variants) }

    const writer = this.#module.imports.freeName(`${ownName.slice(1)}Text`)
    const fixed = this.#support('fieldText') + parenthesized([this.#callee, primitiveCode(builder.field), writer])
    const lookUp = `const fixed = ${chain('&&', [isStandard, fixed])};`
    const property = isValidIdentifier(builder.field, false) ? builder.field : `[${primitiveCode(builder.field)}]`
    const read = (): string =>
      `const ${this.#parameters.at(-1)} = ${this.#support('modelOf')}(${this.#callee})?.${property};`
    const readsRecord = holes.some(({ source }) => !source)
    const statements = readsRecord
      ? [`if (fixed) ${braced([read(), ...this.#branch([], variants)])}`]
      : this.#branch(['fixed'], variants)
    const more = `\n\nfunction ${writer}(name, id) ${braced([`return ${listed('[', this.#fixed, ']')};`])}`
    return { statements: [lookUp, ...statements], more }
  }

  #generalCall(withView: boolean | undefined): string {
    const { name, args } = this.#plan.shape
    const values = args.map((shape) => this.#shape(shape))
    if (!this.#strategy) return listed(`${this.#callee}.${name}(`, values, ')')
    return withView ? listed('helper.call(', ['render.view', ...values], ')') : listed('helper(', values, ')')
  }

  #support(exportName: string): string {
    return this.#module.imports.add({ source: SPECIALISED_MODULE, exportName })
  }

  /** An `if` that returns the output where all the tests pass. A hole with one branch adds to the same `if`. */
  #branch(tests: string[], variants: Variants): string[] {
    const guarded = (body: string[]): string[] =>
      tests.length > 0 ? [`if (${chain('&&', tests)}) ${braced(body)}`] : body
    if ('pieces' in variants) return guarded([`return ${this.#output(variants)};`])
    const { hole, branches } = variants
    const withTests = (before: string[]): string[] =>
      branches.flatMap((branch) => this.#branch([...before, ...this.#tests(hole, branch.cases)], branch.variants))
    return branches.length === 1 ? withTests(tests) : guarded(withTests([]))
  }

  #tests(hole: number, cases: Case[]): string[] {
    const value = this.#parameters[hole] as string
    const tests = cases.flatMap((test) => this.#test(value, test))
    return cases.length > 1 ? [`(${chain('||', tests)})`] : tests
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
    const namesIn = (text: Primitive): string[] => String(text).split(/\s+/).filter(Boolean).map(primitiveCode)
    const visit = (shape: Shape): string[] => {
      if (shape.kind === 'literal') return namesIn(shape.value)
      if (shape.kind === 'array') return shape.items.flatMap(visit)
      if (shape.kind === 'object') return shape.entries.flatMap(([key]) => namesIn(key))
      return (this.#plan.shape.holes[shape.index] as Hole).cases.flatMap((test) => {
        if (test.kind === 'equals') return namesIn(test.value)
        return test.kind === 'role' && test.role === 'className' ? (this.#parameters[shape.index] as string) : []
      })
    }
    return [...new Set(this.#plan.shape.args.flatMap(visit))].filter((other) => other !== value)
  }

  /** A string of fixed text and the values of expressions, inside the view's own text. */
  #text(parts: Part[]): string {
    const joined: Part[] = []
    let run: Part[] = []
    const endRun = (): void => {
      const code = run.some((part) => typeof part !== 'string') ? sumOf(run) : undefined
      if (code && !this.#fixed.includes(code)) this.#fixed.push(code)
      joined.push(...(code ? [{ code: `fixed[${this.#fixed.indexOf(code)}]` }] : run))
      run = []
    }
    for (const part of [this.#plan.before?.text ?? '', ...parts, this.#plan.after?.text ?? '']) {
      if (typeof part === 'string' && typeof run.at(-1) === 'string') run.push((run.pop() as string) + part)
      else if (typeof part === 'string' ? part !== '' : part.isFixed) run.push(part)
      else if (part !== '') {
        endRun()
        joined.push(part)
      }
    }
    endRun()
    return sumOf(joined)
  }

  #output({ pieces, isMarkup }: Output): string {
    const text = this.#text(pieces.map((piece) => this.#part(piece)))
    return isMarkup && !this.#plan.isPrinted ? `new ${this.#support('SafeHtml')}(${text})` : text
  }

  #part(piece: Piece): Part {
    if (typeof piece === 'string') return piece
    switch (piece.kind) {
      case 'name':
      case 'id':
        return { code: piece.kind, isFixed: true }
      case 'hole':
        return { code: this.#print(this.#parameters[piece.index] as string, piece.role) }
      case 'token':
        return { code: `${this.#support('tokenMarkup')}(render.view)` }
      case 'shortcut':
        return {
          code: listed(
            `${this.#support(piece.name)}(`,
            piece.args.map((shape) => this.#shape(shape)),
            ')',
          ),
        }
      case 'general':
        return { code: this.#generalCall(false) }
    }
  }

  #print(value: string, role: PrintedRole): string {
    if (role === 'block') return `${this.#support('contentMarkup')}(${value}())`
    if (role === 'asset') return `${this.#support('assetMarkup')}(render.view, ${value})`
    if (role === 'choices') return `${this.#support('choicesMarkup')}(${value}, ${this.#parameters.at(-1)})`
    return isPlainRole(role) ? value : `${this.#module.runtime(role === 'url' ? 'escapeUrl' : 'escapeHtml')}(${value})`
  }

  #shape(shape: Shape): string {
    if (shape.kind === 'literal') return primitiveCode(shape.value)
    if (shape.kind === 'hole') return this.#parameters[shape.index] as string
    if (shape.kind === 'array')
      return listed(
        '[',
        shape.items.map((item) => this.#shape(item)),
        ']',
      )
    const entries = shape.entries.map(([key, value]) => `${propertyKey(key)}: ${this.#shape(value)}`)
    return entries.length > 0 ? listed('{ ', entries, ' }') : '{}'
  }
}
