// Finds the values that a built-in helper only tests, where a function or a promise would always pass.
//
//   linkToIf(isAdmin, 'Edit', url)            isAdmin
//   classNames({ own: isOwner(event) })       isOwner(event)
//   form.submit({ disabled: event.isOver })   event.isOver
import * as t from '@babel/types'
import type { HelperTraits } from '../../../helper-traits.js'
import { keyName, testedOperandsOf } from '../../read/syntax.js'
import { propertiesOf } from '../locals/render-calls.js'
import type { Call } from '../template.js'

export interface Condition {
  node: t.Node
  /** It stands for both key and value, as in `{ disabled }`. */
  isShorthand: boolean
}

const BOOLEAN_ATTRIBUTE = /^(?:autofocus|checked|disabled|hidden|multiple|open|readonly|required|selected)$/i

function testsInClassList(node: t.Node | null): t.Node[] {
  return t.isArrayExpression(node) ? node.elements.flatMap(testsInClassList) : propertiesOf(node)
}

function testsInAttributes(node: t.Node): t.Node[] {
  return propertiesOf(node).flatMap((property) => {
    const name = keyName(property) ?? ''
    if (name === 'class') return testsInClassList(property.value)
    return BOOLEAN_ATTRIBUTE.test(name) ? [property] : []
  })
}

export function conditionsIn({ args }: Call, traits: HelperTraits): Condition[] {
  const tests = args.flatMap((argument, position) => {
    if (traits.takesClassLists) return testsInClassList(argument)
    if (position === traits.condition) return [argument]
    return traits.takesAttributes && position !== traits.choiceOptions ? testsInAttributes(argument) : []
  })
  return tests.flatMap((test) => {
    const isProperty = t.isObjectProperty(test)
    const isShorthand = isProperty && test.shorthand
    return testedOperandsOf(isProperty ? test.value : test).map((node) => ({ node, isShorthand }))
  })
}
