// After `qs` or multer, the radio buttons `size=&size=m` and the collection `sizes[]=&sizes[]=m` look alike, and only
// the schema knows which is meant. A Standard Schema can't be inspected, so it is given a list that holds a symbol.
// One that takes a list there objects to the item, and any other to the list itself. The same goes for a record.

import type { StandardSchemaV1 } from '@standard-schema/spec'
import { keysOf } from '../../runtime/forms/errors.js'

/** `0` stands for any row of a list. */
export type Path = readonly (string | 0)[]
type Container = 'list' | 'record'

/** Whether the schema takes such a container at a path. `undefined` where it does not tell. */
export type SchemaProbe = (container: Container, path: Path) => Promise<boolean | undefined> | undefined

/** Each question costs a validation, and a visitor chooses the names. */
const MAX_QUESTIONS = 200

export function probeOf(schema: StandardSchemaV1): SchemaProbe {
  const answers = new Map<string, Promise<boolean | undefined>>()
  return (container, path) => {
    const key = JSON.stringify([container, path])
    if (!answers.has(key) && answers.size < MAX_QUESTIONS) answers.set(key, ask(schema, container, path))
    return answers.get(key)
  }
}

async function ask(schema: StandardSchemaV1, container: Container, path: Path): Promise<boolean | undefined> {
  // It has none of the visitor's values, so that a check such as a captcha's is not used up.
  const sample = container === 'list' ? [Symbol()] : { 0: Symbol() }
  const input = path.reduceRight<unknown>((inner, key) => (key === 0 ? [inner] : { [key]: inner }), sample)
  try {
    const { issues = [] } = await schema['~standard'].validate(input)
    const within = issues.map(keysOf).filter((keys) => path.every((key, depth) => String(key) === keys[depth]))
    return within.length === 0 ? undefined : within.some((keys) => keys.length > path.length)
  } catch {
    // The app's own transform did not expect a symbol.
    return undefined
  }
}
