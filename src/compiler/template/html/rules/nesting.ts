// Follows the open elements along every path of every page. A tag is at fault only if it is so on all of them: two branches
// with one condition may open and close an element, and so may a header and a footer.

import { posix } from 'node:path'
import { oncePer } from '../../../once-per.js'
import type { ViewEntry } from '../../link/view-index.js'
import type { BlockStep, PrintStep, Routine, Step, TextStep } from '../flow/flow.js'
import { follow } from '../flow/follow.js'
import { namesIn } from '../lexers/elements.js'
import type { Token } from '../lexers/html.js'
import { isText, PRINTED } from '../lexers/place.js'
import { addTo } from '../lists.js'
import type { Pages } from '../pages.js'
import { isHelpersBlock, type Reading } from '../reading.js'
import type { Site } from '../sites.js'

/** A start tag or an end tag in a view. */
export interface ElementTag {
  entry: ViewEntry
  site: Site
  name: string
  isEnd: boolean
  routine: Routine
  /** On some path it has its partner, or may have. */
  isMatched?: boolean
  /** On some path that partner is in the same view or function. */
  hasOwnPartner?: boolean
  /** On some path it has none. */
  isUnmatched?: boolean
  /** The element around it whose end tag came before its own. */
  cutOffBy?: string
}

/** The tags that still lack a partner, last first. Equal lists are one object. */
interface Unmatched {
  tag?: ElementTag
  before?: Unmatched
  length: number
  longer: Map<ElementTag, Unmatched>
}

/** What a view or a function leaves to its caller. `ends` is absent where it has too many paths to follow. */
interface Effect {
  ends: ElementTag[][] | undefined
  /** Each tag that it has, or that those it calls leave to it. */
  tags: Set<ElementTag>
  /** Those of them that an outer element's end tag passed over. */
  cutOff: Set<ElementTag>
  /** Its forms that are in no other of its own. */
  forms: Site[]
}

export const VOID = namesIn(
  'area base basefont bgsound br col embed frame hr img input keygen link meta param source track wbr',
)
const OPTIONAL_END = namesIn(
  'html head body p li dt dd option optgroup caption colgroup thead tbody tfoot tr td th rb rp rt rtc',
)
const OPTIONAL_START = namesIn('html head body colgroup tbody')
/** A view of such a name that nothing is seen to include is likely half of a page. */
const HALF_OF_PAGE = /(?:^|[^a-z])(?:head|foot|top|bottom|start|begin|end)(?![a-z])|header|footer/i
const SEALED = namesIn('noscript template option colgroup')
const MAX_UNMATCHED = 200
/** Of functions and includes, which are followed by recursion. */
const MAX_CALL_DEPTH = 200
const NO_EFFECT: Effect = { ends: [[]], tags: new Set(), cutOff: new Set(), forms: [] }

type TagToken = Extract<Token, { name: string }> | { type: 'self-closed' }

/** The tags of a text, less the elements that it plainly opens and closes, which are most. A form may be in another. */
const unpairedIn = oncePer((tokens: Token[]): TagToken[] => {
  const tags: TagToken[] = []
  for (const token of tokens) {
    const last = tags.at(-1)
    const open = last?.type === 'start-tag' && last.name !== 'form' ? last.name : undefined
    if (token.type === 'self-closed') {
      if (open) tags.pop()
      else tags.push({ type: token.type })
    } else if (token.type === 'end-tag' && token.name === open) tags.pop()
    else if (token.type === 'end-tag' || (token.type === 'start-tag' && !VOID.has(token.name))) {
      if (!token.name.includes(PRINTED)) tags.push(token)
    }
  }
  return tags
})

function tagsOf(list: Unmatched): ElementTag[] {
  const tags: ElementTag[] = []
  for (let each: Unmatched | undefined = list; each?.tag; each = each.before) tags.push(each.tag)
  return tags.reverse()
}

/** The innermost start tag of one of these names. */
function findOpen(list: Unmatched, ...names: string[]): Unmatched | undefined {
  let each: Unmatched | undefined = list
  while (each?.tag && (each.tag.isEnd || !names.includes(each.tag.name))) each = each.before
  return each?.tag && each
}

function pushed(list: Unmatched, tag: ElementTag): Unmatched {
  // A loop that leaves a tag each time would make lists without end.
  if (list.tag === tag && (OPTIONAL_END.has(tag.name) || list.before?.tag === tag)) return list
  if (!list.longer.has(tag)) list.longer.set(tag, { tag, before: list, length: list.length + 1, longer: new Map() })
  return list.longer.get(tag) as Unmatched
}

/** One routine of one reading, as it is followed. */
class Walk {
  readonly routine: Routine
  readonly empty: Unmatched = { length: 0, longer: new Map() }
  readonly lost: Unmatched = { length: 0, longer: new Map() }
  readonly tags = new Set<ElementTag>()
  readonly cutOff = new Set<ElementTag>()
  /** Whether each form is within another on every path so far. */
  readonly forms = new Map<Site, boolean>()

  constructor(routine: Routine) {
    this.routine = routine
  }

  add(list: Unmatched, tag: ElementTag): Unmatched {
    this.tags.add(tag)
    if (list === this.lost || list.length > MAX_UNMATCHED) return this.lost
    const start = tag.isEnd ? findOpen(list, tag.name) : undefined
    if (!start?.tag) return pushed(list, tag)
    for (let each = list; each !== start; each = each.before as Unmatched) {
      this.cutOff.add(Object.assign(each.tag as ElementTag, { isUnmatched: true, cutOffBy: tag.name }))
    }
    start.tag.isMatched = tag.isMatched = true
    if (start.tag.routine === tag.routine || OPTIONAL_END.has(tag.name))
      start.tag.hasOwnPartner = tag.hasOwnPartner = true
    return start.before as Unmatched
  }

  noteForm(list: Unmatched, site: Site, isInForm = findOpen(list, 'form', 'template')?.tag?.name === 'form'): void {
    this.forms.set(site, isInForm && this.forms.get(site) !== false)
  }

  apply(list: Unmatched, { ends }: Effect): Unmatched[] {
    return ends?.map((tags) => tags.reduce((before, tag) => this.add(before, tag), list)) ?? [this.lost]
  }
}

class Nesting {
  /** By view, the tags that have a partner on no path. */
  readonly unmatched = new Map<ViewEntry, ElementTag[]>()
  readonly nestedForms = new Map<ViewEntry, Set<Site>>()
  /** The calls of `defer` in an element whose content a script can't replace, with its name. */
  readonly sealed = new Map<PrintStep, string>()
  readonly #pages: Pages
  readonly #tags = new Map<Step | string, Map<string, ElementTag>>()
  /** Which element with an optional end tag is open matters, and not where it began. */
  readonly #optional = new Map<string, ElementTag>()
  readonly #effects = new Map<Routine, Effect>()
  #depth = 0

  constructor(pages: Pages) {
    this.#pages = pages
    const roots = [...pages.roots].map((root) => ({ root, effect: this.#effectOfView(root) }))
    const halves = new Set(roots.filter(({ root }) => HALF_OF_PAGE.test(posix.basename(root.entry.name))))
    const leftByHalves = [...halves].flatMap(({ effect }) => effect.ends?.flat() ?? [])
    // Among only some of the views, the other half may be missing.
    if (pages.isWhole && new Set(leftByHalves.map(({ isEnd }) => isEnd)).size < 2) halves.clear()
    for (const each of roots) {
      // All that follows an open quote or script is lost in it, which is the one fault to tell.
      const endsInText = each.root.summary.ends?.every(({ place }) => isText(place))
      if (endsInText && !halves.has(each)) this.#settle(each.effect, each.root.callees.bound.template.flow.main)
    }
    for (const tags of this.#tags.values()) {
      for (const tag of tags.values()) {
        if (tag.isUnmatched && !tag.isMatched) addTo(this.unmatched, tag.entry, tag)
      }
    }
  }

  /** Nothing after a page or a block can be a partner to its tags. */
  #settle({ ends, tags, cutOff }: Effect, routine: Routine): void {
    if (!ends) return
    const borrowing = [...tags].filter((tag) => tag.routine === routine && tag.isMatched && !tag.hasOwnPartner)
    for (const tag of new Set([...cutOff, ...ends.flat()])) {
      tag.isUnmatched = true
      // A page's extra <div> takes the footer's </div>, and it is the header's <div> that is left over.
      const isOthers = tag.routine !== routine && !OPTIONAL_END.has(tag.name)
      const index = isOthers ? borrowing.findIndex(({ name, isEnd }) => name === tag.name && isEnd === tag.isEnd) : -1
      if (index < 0) continue
      tag.isMatched = true
      Object.assign(borrowing.splice(index, 1)[0] as ElementTag, { isMatched: false, isUnmatched: true })
    }
  }

  #effectOfView(reading: Reading): Effect {
    return this.#effectOf(reading.callees.bound.template.flow.main, reading)
  }

  #effectOf(routine: Routine, reading: Reading): Effect {
    const known = this.#effects.get(routine)
    if (known) return known
    if (this.#depth === MAX_CALL_DEPTH) return { ...NO_EFFECT, ends: undefined }
    // A routine that calls itself is taken to close what it opens there.
    this.#effects.set(routine, NO_EFFECT)
    const walk = new Walk(routine)
    this.#depth++
    const ends = follow(routine, walk.empty, {
      keyOf: (list) => list,
      step: (step, list) => this.#step(step, list, walk, reading),
      overflow: walk.lost,
    })
    this.#depth--
    const isLost = ends.includes(walk.lost)
    if (isLost) for (const tag of walk.tags) tag.isMatched = true
    const nested = this.nestedForms.get(reading.entry) ?? new Set()
    for (const [site, isInForm] of walk.forms) if (isInForm) this.nestedForms.set(reading.entry, nested.add(site))
    const effect = {
      ends: isLost ? undefined : ends.map(tagsOf),
      tags: walk.tags,
      cutOff: walk.cutOff,
      forms: [...walk.forms.keys()].filter((site) => !nested.has(site)),
    }
    this.#effects.set(routine, effect)
    return effect
  }

  #step(step: Exclude<Step, { kind: 'join' }>, list: Unmatched, walk: Walk, reading: Reading): Unmatched[] {
    if (step.kind === 'block' && isHelpersBlock(step, reading.callees)) return [this.#block(step, list, walk, reading)]
    if (step.kind === 'call' || step.kind === 'block') {
      const effect = this.#effectOf(step.routine, reading)
      for (const site of effect.forms) walk.noteForm(list, site)
      return walk.apply(list, effect)
    }
    const lists = (reading.tokens.get(step) ?? []).map((tokens) => this.#tokens(step, tokens, list, walk, reading))
    if (step.kind === 'print') lists.push(...this.#print(step, list, walk, reading))
    return lists.length > 0 ? [...new Set(lists)] : [list]
  }

  #block({ routine, call }: BlockStep, list: Unmatched, walk: Walk, reading: Reading): Unmatched {
    const effect = this.#effectOf(routine, reading)
    const element = call && reading.callees.elementOf(call)
    this.#settle(effect, routine)
    // With no element around it, a block may be printed anywhere.
    for (const site of effect.forms) walk.noteForm(list, site, element === 'form' ? true : element ? undefined : false)
    return list
  }

  #print(step: PrintStep, list: Unmatched, walk: Walk, reading: Reading): Unmatched[] {
    const { tag, values } = step
    const { callees, includes } = reading
    return values.flatMap((value) => {
      if (value.kind !== 'call') return []
      const around = value.name === 'defer' && (findOpen(list, 'noscript', 'template') ?? list).tag
      if (around && !around.isEnd && SEALED.has(around.name)) this.sealed.set(step, around.name)
      const [included] = includes.get(value.offset) ?? []
      const partial = callees.partialOf(value)
      const shown = included ?? (partial && this.#pages.ownReadingOf(partial))
      const effect = shown && this.#effectOfView(shown)
      if (effect?.forms.length || callees.elementOf(value) === 'form') walk.noteForm(list, tag.open)
      return effect ? walk.apply(list, effect) : []
    })
  }

  #tokens(step: TextStep | PrintStep, tokens: Token[], from: Unmatched, walk: Walk, reading: Reading): Unmatched {
    let list = from
    for (const token of unpairedIn(tokens)) {
      if (token.type === 'self-closed') {
        if (list.tag?.isEnd === false) list = walk.add(list, { ...list.tag, isEnd: true })
        continue
      }
      const { name } = token
      const isEnd = token.type === 'end-tag'
      if (isEnd && OPTIONAL_START.has(name) && !findOpen(list, name)) continue
      const tag = this.#tagOf(step, token.index, { entry: reading.entry, routine: walk.routine, name, isEnd })
      if (name === 'form' && !isEnd) walk.noteForm(list, tag.site)
      list = walk.add(list, tag)
    }
    return list
  }

  #tagOf(
    step: TextStep | PrintStep,
    index: number,
    tag: Pick<ElementTag, 'entry' | 'routine' | 'name' | 'isEnd'>,
  ): ElementTag {
    const isOptional = !tag.isEnd && OPTIONAL_END.has(tag.name)
    // EJS 2's includes copy a header's text into each page, where it is still one header.
    const owner = step.kind === 'text' && this.#pages.isCopied(tag.entry, step.gap.start) ? step.text : step
    const tags = isOptional ? this.#optional : (this.#tags.get(owner) ?? new Map<string, ElementTag>())
    const key = isOptional ? tag.name : `${index} ${tag.isEnd} ${tag.name}`
    if (!isOptional) this.#tags.set(owner, tags)
    const site = step.kind === 'text' ? { step, index } : step.tag.open
    if (!tags.has(key)) tags.set(key, Object.assign(tag, { site }))
    return tags.get(key) as ElementTag
  }
}

export const nestingOf = oncePer((pages: Pages) => new Nesting(pages))
