// The little that the benchmark uses of packages that ship no types.
declare module 'ejs' {
  const ejs: {
    compile(source: string, options: object): (locals: object) => string
    renderFile(file: string, locals: object, options: object, done: (error: unknown, html?: string) => void): void
  }
  export default ejs
}

declare module 'pug' {
  const pug: { compile(source: string, options: object): (locals: object) => string }
  export default pug
}

declare module 'autocannon' {
  interface Result {
    requests: { total: number }
    /** Seconds. */
    duration: number
    errors: number
    non2xx: number
  }
  export default function autocannon(options: object): Promise<Result>
}
