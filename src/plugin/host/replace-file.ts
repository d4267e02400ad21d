import { mkdirSync, renameSync, rmSync, writeFileSync } from 'node:fs'
import { posix } from 'node:path'
import { statOf } from './paths.js'

/** Writes a file in one step, so that nobody ever reads half of it. Returns the system's code where that fails. */
export function replaceFile(file: string, text: string): string | undefined {
  const draft = `${posix.dirname(file)}/.${posix.basename(file)}.${crypto.randomUUID()}.tmp`
  try {
    mkdirSync(posix.dirname(file), { recursive: true })
    writeFileSync(draft, text)
    renameSync(draft, file)
    return undefined
  } catch (error) {
    if (statOf(draft)) rmSync(draft)
    return String((error as NodeJS.ErrnoException).code)
  }
}
