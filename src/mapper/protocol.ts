// The parts of TypeScript's content mapper protocol that are used here. Its package has the whole, in
// `schemas/contentmapper.schema.json`.
import type { ViewModule } from '../compiler/template/typecheck/view-modules.js'
import { UNUSED_EXPECTATION } from '../diagnostics/type-check.js'

export interface OpenProjectParams {
  /** Empty where there is no tsconfig.json. */
  configFileName: string
  projectHandle: string
  options?: unknown
}

export interface OpenProjectResult {
  /** TypeScript maps every file again when this changes. */
  configIdentity: string
  /** TypeScript opens the project again when one of these is changed, made or removed. */
  watchedFiles: string[]
  optionDiagnostics?: { path: string[]; messageText: string; code: number }[]
}

export interface TransformParams {
  fileName: string
  content: string
  projectHandle: string
}

export interface TransformResult {
  text: string
  extension: '.ts'
  mappings?: number[][]
  diagnosticDirectives?: {
    unusedExpectDirectiveDiagnostics: { code: number; messageText: string }[]
    directives: number[][]
  }
  diagnostics?: { messageText: string; start: number; length: number; code: number }[]
}

/** The protocol wants numbers. The package's own code ends each message. */
export const CODES = { brokenView: 1, unusedExpectation: 2, badSetUp: 3 } as const

/** What a file that is no view is mapped to. */
export const EMPTY_MODULE: TransformResult = { text: 'export {}', extension: '.ts' }

export function transformResultOf(
  { text, mappings, directives, problem }: ViewModule,
  content: string,
): TransformResult {
  const unused = { code: CODES.unusedExpectation, messageText: UNUSED_EXPECTATION }
  const result: TransformResult = {
    text,
    extension: '.ts',
    mappings,
    diagnosticDirectives: { unusedExpectDirectiveDiagnostics: [unused], directives },
  }
  if (!problem) return result
  const start = Math.min(problem.offset, content.length)
  const messageText = `${problem.message} ${problem.remedy} [${problem.code}]`
  const length = Math.min(1, content.length - start)
  return { ...result, diagnostics: [{ messageText, start, length, code: CODES.brokenView }] }
}
