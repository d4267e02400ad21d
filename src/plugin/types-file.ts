import { mkdirSync, readFileSync, renameSync, rmSync, writeFileSync } from 'node:fs'
import { posix } from 'node:path'
import type { Compiler } from '../compiler/compiler.js'
import { PACKAGE_NAME } from '../compiler/host.js'
import { generateTypes, TYPES_HEADER } from '../compiler/types/generate.js'
import { fail } from '../diagnostics/fail.js'
import { statOf } from './host/paths.js'
import type { ResolvedOptions } from './options.js'

/** Brings the generated types up to date, and says whether that changed the file. */
export async function writeTypes(compiler: Compiler, { dts: file }: ResolvedOptions): Promise<boolean> {
  if (file === false) return false
  const readScript = compiler.scriptAt.bind(compiler)
  const text = generateTypes({ file, project: await compiler.project(), views: await compiler.views(), readScript })

  // Git may have checked it out with other line ends.
  const before = readText(file)?.replaceAll('\r\n', '\n')
  if (before === text.replaceAll('\r\n', '\n')) return false
  if (before?.trim() && !before.includes(TYPES_HEADER.slice(0, TYPES_HEADER.indexOf('.')))) {
    refuse(file, 'it holds something else. Move or delete that file')
  }
  replaceFile(file, text)
  return true
}

function readText(file: string): string | undefined {
  return statOf(file)?.isFile() ? new TextDecoder().decode(readFileSync(file)) : undefined
}

/** In one step, so that neither an editor nor a second build ever reads half of it. */
function replaceFile(file: string, text: string): void {
  const draft = `${posix.dirname(file)}/.${posix.basename(file)}.${crypto.randomUUID()}.tmp`
  try {
    mkdirSync(posix.dirname(file), { recursive: true })
    writeFileSync(draft, text)
    renameSync(draft, file)
  } catch (error) {
    if (statOf(draft)) rmSync(draft)
    refuse(file, `the file system answers ${(error as NodeJS.ErrnoException).code}. Make it writable`)
  }
}

function refuse(file: string, cause: string): never {
  const remedy = 'or set the option "dts" to another path or to false.'
  return fail('cannot-write-types', `${PACKAGE_NAME}: the types can't be written to ${file}: ${cause}, ${remedy}`)
}
