// Makes the graph of a template's writes from its syntax tree.

import * as t from '@babel/types'
import { isCallNode } from '../../../read/syntax.js'
import { anchorOf, statementStartOf } from '../../parse/parse.js'
import type { Gap, Tag } from '../../parse/scan.js'
import type { Block, Template } from '../../template.js'
import type { Flow, Routine, Step } from './flow.js'
import { findStoredFunctions, type Holder, type StoredFunctions } from './stored-functions.js'
import { type Call, Variables } from './values.js'

/** A statement that `break`, or with `again` also `continue`, can name. */
interface JumpTarget {
  labels: string[]
  after: Step
  again?: Step
  needsLabel?: boolean
}

/** What all of one template's routines are made from. */
interface Source {
  gaps: Map<number, Gap>
  tags: Map<number, Tag>
  blocks: Map<number, Block>
  variables: Variables
  functions: StoredFunctions
  routineOf(holder: Holder): Routine
}

function join(): Step {
  return { kind: 'join', next: [] }
}

function isBlockIn({ blocks }: Pick<Source, 'blocks'>, node: t.Node): boolean {
  return blocks.get(node.start as number)?.end === node.end
}

class RoutineBuilder {
  /** Whether it has a step of its own that writes. */
  holdsText = false
  readonly #source: Source
  readonly #routine: Routine
  readonly #isMain: boolean
  readonly #targets: JumpTarget[] = []
  /** Where an error goes. */
  #handler: Step | undefined
  /** The call whose arguments are being read. */
  #call: Call | undefined
  #depth = 0
  /** The last step, unless nothing leads here. */
  #last: Step | undefined

  constructor(source: Source, routine: Routine, isMain: boolean) {
    this.#source = source
    this.#routine = routine
    this.#isMain = isMain
    this.#last = routine.start
  }

  buildBody(body: t.Node): void {
    this.#visit(body)
    this.#goTo(this.#routine.end)
  }

  /** For a name that may hold any of these. */
  buildChoice(holders: Holder[]): void {
    this.#branch(holders.map((holder) => () => this.#run(holder)))
    this.#goTo(this.#routine.end)
  }

  #goTo(step: Step): void {
    this.#last?.next.push(step)
    this.#last = step
  }

  #jump(step: Step | undefined): void {
    if (step) this.#goTo(step)
    this.#last = undefined
  }

  #mayThrow(): void {
    if (this.#handler && !this.#last?.next.includes(this.#handler)) this.#last?.next.push(this.#handler)
  }

  #add(step: Step): void {
    if (step.kind !== 'text') this.#mayThrow()
    this.#goTo(step)
  }

  #branch(branches: (() => void)[]): void {
    const [before, after] = [this.#last, join()]
    this.#depth++
    for (const branch of branches) {
      this.#last = before
      branch()
      this.#goTo(after)
    }
    this.#depth--
  }

  #run(holder: Holder): void {
    this.#add({ kind: 'call', routine: this.#source.routineOf(holder), next: [] })
  }

  /** Whoever is given a function may call it any number of times. */
  #mention(holder: Holder): void {
    if (this.#source.functions.stored.has(holder)) return
    const again = join()
    this.#goTo(again)
    const block = isBlockIn(this.#source, holder) && this.#source.blocks.get(holder.start as number)
    if (block) this.#addBlock(holder, block)
    else this.#run(holder)
    this.#goTo(again)
  }

  #addBlock(holder: Holder, block: Block): void {
    const { variables, routineOf } = this.#source
    const call = this.#call && variables.callOf(this.#call)
    this.#add({ kind: 'block', routine: routineOf(holder), block, call, next: [] })
  }

  #visitCall(node: Call): void {
    const outer = this.#call
    let callee: t.Node = node.callee
    while (t.isParenthesizedExpression(callee)) callee = callee.expression
    const held = t.isIdentifier(callee) ? this.#source.functions.byName.has(callee.name) : t.isFunction(callee)
    if (!held) this.#visit(callee)
    this.#call = node
    for (const argument of node.arguments) this.#visit(argument)
    this.#call = outer
    this.#mayThrow()
    if (held) this.#run(callee as Holder)
  }

  #visitStatement(node: t.ExpressionStatement): void {
    const { tags, variables } = this.#source
    const tag = tags.get(node.start as number)
    this.#visit(node.expression)
    if (!tag || !t.isSequenceExpression(node.expression)) return
    const value = node.expression.expressions[1] as t.Expression
    this.holdsText = true
    const [values, parts] = [variables.valuesOf(value), variables.partsOf(value)]
    this.#add({ kind: 'print', tag, values, parts, holdsText: (value.end as number) > tag.end, next: [] })
  }

  #visitLoop(node: t.Loop, labels: string[]): void {
    const [top, again, after] = [join(), join(), join()]
    this.#visit(t.isForStatement(node) ? node.init : t.isForXStatement(node) ? node.right : undefined)
    this.#goTo(top)
    const test = (): void => {
      if ('test' in node) this.#visit(node.test)
      this.#last?.next.push(after)
    }
    if (!t.isDoWhileStatement(node)) test()
    this.#within({ labels, after, again }, () => this.#visit(node.body))
    this.#goTo(again)
    if (t.isDoWhileStatement(node)) test()
    if (t.isForStatement(node)) this.#visit(node.update)
    this.#goTo(top)
    this.#last = after
  }

  #visitSwitch({ discriminant, cases }: t.SwitchStatement, labels: string[]): void {
    const after = join()
    this.#visit(discriminant)
    const before = this.#last
    if (cases.every(({ test }) => test)) before?.next.push(after)
    this.#last = undefined
    for (const { consequent } of cases) {
      const start = join()
      before?.next.push(start)
      this.#goTo(start)
      this.#within({ labels, after }, () => {
        for (const statement of consequent) this.#visit(statement)
      })
    }
    this.#goTo(after)
  }

  /** What was written before an error stays written. */
  #visitTry({ block, handler, finalizer }: t.TryStatement): void {
    const outer = this.#handler
    const [caught, after] = [join(), join()]
    if (handler) this.#handler = caught
    const before = this.#last
    this.#mayThrow()
    this.#visit(block)
    this.#handler = outer
    this.#goTo(after)
    // With no handler, this stands for the paths that reach `finally` by a jump.
    this.#last = handler ? caught : before
    this.#visit(handler?.body)
    this.#goTo(after)
    this.#visit(finalizer)
  }

  #visitLabeled({ label, body }: t.LabeledStatement, labels: string[]): void {
    const after = join()
    this.#within({ labels: [label.name], after, needsLabel: true }, () => this.#visit(body, [...labels, label.name]))
    this.#goTo(after)
  }

  #within(target: JumpTarget, visit: () => void): void {
    this.#targets.push(target)
    this.#depth++
    visit()
    this.#depth--
    this.#targets.pop()
  }

  #visitJump({ type, label }: t.BreakStatement | t.ContinueStatement): void {
    const target = this.#targets.findLast(
      ({ labels, again, needsLabel }) =>
        (type === 'BreakStatement' || again) && (label ? labels.includes(label.name) : !needsLabel),
    )
    this.#jump(type === 'BreakStatement' ? target?.after : target?.again)
  }

  #visitReturn({ argument }: t.ReturnStatement): void {
    this.#visit(argument)
    // What the template itself returns takes the place of all its text.
    if (this.#isMain && this.#last) this.#last = this.#routine.start
    this.#jump(this.#routine.end)
  }

  #visitChoice(test: t.Node, first: t.Node, second?: t.Node | null): void {
    this.#visit(test)
    this.#branch([() => this.#visit(first), () => this.#visit(second)])
  }

  #visit(node: t.Node | null | undefined, labels: string[] = []): void {
    if (!node) return
    const { gaps, functions } = this.#source
    if (t.isEmptyStatement(node)) {
      const gap = gaps.get(node.start as number)
      this.holdsText ||= gap !== undefined
      if (gap) this.#add({ kind: 'text', gap, text: gap.text, depth: this.#depth, next: [] })
    } else if (t.isIdentifier(node)) {
      this.#mayThrow()
      if (functions.byName.has(node.name)) this.#mention(node)
    } else if (t.isExpressionStatement(node)) this.#visitStatement(node)
    else if (isCallNode(node)) this.#visitCall(node)
    else if (t.isFunction(node)) this.#mention(node)
    else if (t.isIfStatement(node) || t.isConditionalExpression(node)) {
      this.#visitChoice(node.test, node.consequent, node.alternate)
    } else if (t.isLogicalExpression(node)) this.#visitChoice(node.left, node.right)
    else if (t.isLoop(node)) this.#visitLoop(node, labels)
    else if (t.isSwitchStatement(node)) this.#visitSwitch(node, labels)
    else if (t.isTryStatement(node)) this.#visitTry(node)
    else if (t.isLabeledStatement(node)) this.#visitLabeled(node, labels)
    else if (t.isBreakStatement(node) || t.isContinueStatement(node)) this.#visitJump(node)
    else if (t.isReturnStatement(node)) this.#visitReturn(node)
    else if (t.isThrowStatement(node)) this.#jump(this.#handler)
    else if (t.isVariableDeclarator(node)) this.#visit(node.init)
    else if (t.isAssignmentExpression(node)) this.#visit(node.right)
    else if (t.isObjectProperty(node)) this.#visit(node.value)
    else {
      for (const key of t.VISITOR_KEYS[node.type] ?? []) {
        const children = Reflect.get(node, key) as t.Node | (t.Node | null)[] | null
        for (const child of Array.isArray(children) ? children : [children]) this.#visit(child)
      }
    }
  }
}

/** Runs before the optimiser moves any text. */
export function readFlow({ program }: t.File, template: Pick<Template, 'gaps' | 'prints' | 'blocks'>): Flow {
  const blocks = new Map(template.blocks.map((block) => [block.start, block]))
  const variables = new Variables(program)
  const routines = new Map<t.Function | string, Routine>()
  const source: Source = {
    gaps: new Map(template.gaps.filter(({ text }) => text).map((gap) => [anchorOf(gap), gap])),
    tags: new Map(template.prints.map(({ tag }) => [statementStartOf(tag), tag])),
    blocks,
    variables,
    functions: findStoredFunctions(program, variables, (node) => isBlockIn({ blocks }, node)),
    routineOf(holder) {
      const key = t.isIdentifier(holder) ? holder.name : holder
      if (!routines.has(key)) routines.set(key, { start: join(), end: join() })
      return routines.get(key) as Routine
    },
  }
  const printsRaw = template.prints.some(({ tag }) => tag.kind === 'raw')
  const flow: Flow = {
    main: { start: join(), end: join() },
    functions: [],
    variables: printsRaw ? variables.parts() : new Map(),
  }
  new RoutineBuilder(source, flow.main, true).buildBody(program)
  for (const holder of source.functions.stored) source.routineOf(holder)
  // A map visits what is added to it.
  for (const [key, routine] of routines) {
    const builder = new RoutineBuilder(source, routine, false)
    if (typeof key === 'string') builder.buildChoice(source.functions.byName.get(key) ?? [])
    else builder.buildBody(key.body)
    if (builder.holdsText) flow.functions.push(routine)
  }
  return flow
}
