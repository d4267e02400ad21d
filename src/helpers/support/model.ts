// What the helpers know of a record. A class's own name is never read: bundlers and minifiers change it.
import { snakeCase } from './inflections.js'
import { isBlock, textOf } from './values.js'

interface Model {
  id?: unknown
  modelName?: unknown
  persisted?: unknown
}

/** The `modelName` of a record or of its class, in snake case. */
export function modelNameOf(record: object): string | undefined {
  const name = (record.constructor as Model | undefined)?.modelName ?? (record as Model).modelName
  return typeof name === 'string' && name ? snakeCase(name) : undefined
}

/** A record's id as text, where it has one. */
export function keyOf(record: object): string | undefined {
  const { id } = record as Model
  if (typeof id === 'number') return String(id)
  return (Array.isArray(id) ? id.map(textOf).join('_') : textOf(id)) || undefined
}

/** Whether a record has been saved: what its `persisted` says, or else whether it has an id. */
export function isPersisted(record: object): boolean {
  const { persisted } = record as Model
  const says = isBlock(persisted) ? persisted.call(record) : persisted
  return Boolean(says ?? (typeof (record as Model).id === 'number' || keyOf(record)))
}
