import type { DiagnosticCode } from './catalogue.js'

/** Throws an error whose message ends in its code, which is also its `code` property. */
export function fail(code: DiagnosticCode, message: string, kind: ErrorConstructor = Error): never {
  throw Object.assign(new kind(`${message} [${code}]`), { code })
}

/** Logs a message that ends in its code, where the program goes on. */
export function warn(code: DiagnosticCode, message: string): void {
  console.warn(`${message} [${code}]`)
}
