// What a class is called, and what members it has.
import type { NodePath } from '@babel/traverse'
import * as t from '@babel/types'
import type { ClassMember } from '../model.js'
import { locationOf, type Script } from './script.js'
import { isMemberNode, keyName, nodeWithoutTypes, withTypes, writtenKey } from './syntax.js'

/** The variable that a class expression is the value of. */
export function variableOf(path: NodePath<t.Class>): t.Identifier | undefined {
  const { parent } = withTypes(path)
  return parent.type === 'VariableDeclarator' && parent.id.type === 'Identifier' ? parent.id : undefined
}

/** The name that JavaScript gives the class, or gave it before esbuild wrote `var Name = class _Name`. */
export function classNameOf(path: NodePath<t.Class>): string | undefined {
  const [own, variable] = [path.node.id?.name, variableOf(path)?.name]
  return own === undefined || own === `_${variable}` ? variable : own
}

function findMember(path: NodePath<t.Class>, name: string, isStatic: boolean): NodePath | undefined {
  return path
    .get('body')
    .get('body')
    .findLast(({ node }) => 'key' in node && isStaticMember(node) === isStatic && keyName(node) === name)
}

export function findStatic(path: NodePath<t.Class>, name: string | undefined): NodePath | undefined {
  return name === undefined ? undefined : findMember(path, name, true)
}

/** An instance's method of this name, or else its field's value. */
export function findMethod(path: NodePath<t.Class>, name: string): NodePath | undefined {
  const member = findMember(path, name, false)
  return member?.isClassProperty() ? (member.get('value') as NodePath) : member
}

export function isStaticMember(member: t.Node): boolean {
  return t.isStaticBlock(member) || ('static' in member && member.static === true)
}

/** Visits a class member, but for the functions and classes in it that have a `this` of their own. */
export function visitWithSameThis(member: t.Node, visit: (node: t.Node) => void): void {
  t.traverseFast(member, (node) => {
    const isOwnScope = t.isClassBody(node) || (t.isFunction(node) && !t.isArrowFunctionExpression(node))
    return node !== member && isOwnScope ? t.traverseFast.skip : visit(node)
  })
}

/** The name in `this.name` or `super.name`. */
export function memberOfThis(typed: t.Node): string | undefined {
  const node = nodeWithoutTypes(typed)
  if (!isMemberNode(node)) return undefined
  const object = nodeWithoutTypes(node.object)
  return t.isThisExpression(object) || t.isSuper(object) ? writtenKey(node.property, node.computed) : undefined
}

export function instanceMembersOf(path: NodePath<t.Class>, script: Script): Map<string, ClassMember> {
  const members = new Map<string, ClassMember>()
  const add = (name: string | undefined, kind: ClassMember['kind'], node: t.Node, isAsync = false): void => {
    if (name !== undefined) members.set(name, { kind, isAsync, location: locationOf({ script, node }) })
  }
  for (const node of path.node.body.body) {
    if (!('key' in node) || node.static) continue
    if (node.type === 'ClassAccessorProperty') add(keyName(node), 'accessor', node.key)
    else if (!('params' in node)) add(keyName(node), 'field', node.key, returnsPromise(node.value))
    else if (node.kind === 'get' || node.kind === 'set') add(keyName(node), 'accessor', node.key)
    else if (node.kind !== 'constructor') add(keyName(node), 'method', node.key, returnsPromise(node))
    else {
      for (const parameter of node.params) {
        if (parameter.type !== 'TSParameterProperty') continue
        const id = parameter.parameter.type === 'AssignmentPattern' ? parameter.parameter.left : parameter.parameter
        add(writtenKey(id, false), 'field', id)
      }
    }
  }
  return members
}

function returnsPromise(node: t.Node | null | undefined): boolean {
  return t.isFunction(node) && node.async === true && !node.generator
}

/** The names of the instance members that have a decorator. */
export function decoratedMembersOf(path: NodePath<t.Class>): string[] {
  return path.node.body.body.flatMap((node) =>
    'key' in node && !node.static && node.decorators?.length ? (keyName(node) ?? []) : [],
  )
}

/** Whether the class may have instance members that are not written out in it. */
export function hasUnnamedMembers(path: NodePath<t.Class>): boolean {
  const isUnnamed = (node: t.ClassBody['body'][number]): boolean =>
    node.type === 'TSIndexSignature' || ('key' in node && !node.static && keyName(node) === undefined)
  const isMerged = (node: t.Node): boolean =>
    node.type === 'ExportNamedDeclaration'
      ? node.declaration != null && isMerged(node.declaration)
      : node.type === 'TSInterfaceDeclaration' && node.id.name === path.node.id?.name
  const { body } = path.scope.getProgramParent().block as t.Program
  return Boolean(path.node.decorators?.length) || body.some(isMerged) || path.node.body.body.some(isUnnamed)
}
