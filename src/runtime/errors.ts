/** Throws an error with a stable `code`. docs/errors.md lists them all. */
export function fail(code: string, message: string, kind: ErrorConstructor = Error): never {
  throw Object.assign(new kind(`${message} [${code}]`), { code })
}
