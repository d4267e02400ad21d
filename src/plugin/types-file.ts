import { readFileSync } from 'node:fs'
import type { Compiler } from '../compiler/compiler.js'
import { PACKAGE_NAME } from '../compiler/host.js'
import { generateTypes, TYPES_HEADER } from '../compiler/types/generate.js'
import { fail } from '../diagnostics/fail.js'
import { statOf } from './host/paths.js'
import { replaceFile } from './host/replace-file.js'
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
  const failure = replaceFile(file, text)
  if (failure !== undefined) refuse(file, `the file system answers ${failure}. Make it writable`)
  return true
}

function readText(file: string): string | undefined {
  return statOf(file)?.isFile() ? new TextDecoder().decode(readFileSync(file)) : undefined
}

function refuse(file: string, cause: string): never {
  const remedy = 'or set the option "dts" to another path or to false.'
  return fail('cannot-write-types', `${PACKAGE_NAME}: the types can't be written to ${file}: ${cause}, ${remedy}`)
}
