export type PageName = 'list' | 'form' | 'fragment' | 'page' | 'tiny' | 'helper' | 'method' | 'nested'

export type Framework = 'express' | 'fastify'

/** What a worker repeats: a render, or with `setup` only the making of a controller and its view. */
export type Task = PageName | 'setup'

/** The questions that a contender's process answers. */
export interface Commands {
  /** Answers once the bundle has loaded. */
  ready(): true
  /** What each controller renders. */
  outputs(page: PageName, data: 'ordinary' | 'hostile'): string[]
  /** Repeats a task until the process has used this much CPU time, however busy the machine is. */
  warmUp(task: Task, milliseconds: number): true
  /** Nanoseconds per repetition, over about this long. */
  time(task: Task, milliseconds: number): number
  /** The bytes that one controller and its view keep alive. */
  memory(): number
  /** Serves the 50-row page, or through a framework the small one, on loopback, and gives the port. */
  listen(framework?: Framework): Promise<number>
}
