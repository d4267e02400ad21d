// The part of every contender's bundle that answers the benchmark's questions.
import { createServer } from 'node:http'
import type { User } from '../app/models.js'
import type { Contender } from '../contenders/contender.js'
import { portOf, type Routes, serve } from '../servers/servers.js'
import { type Data, hostileData, ordinaryData } from './data.js'
import type { Commands, PageName, Task } from './protocol.js'

type Classes<Controller> = (new (user: User) => Controller)[]

const FEW = 64
/** In milliseconds. */
const WARM_UP_SLICE = 10
const KEPT_FOR_MEMORY = 50_000
/** Each result is stored here, so that the optimiser can't drop the work. */
const sink: unknown[] = [undefined]

/** Each call makes a controller of the next class. */
function factoryOf<Controller>(classes: Classes<Controller>, user: User): () => Controller {
  let turn = 0
  return () => {
    turn = turn + 1 < classes.length ? turn + 1 : 0
    return new (classes[turn] as Classes<Controller>[number])(user)
  }
}

function repeat(step: () => unknown, count: number): void {
  for (let index = 0; index < count; index++) sink[0] = step()
}

function time(step: () => unknown, milliseconds: number): number {
  const start = performance.now()
  let count = 0
  let elapsed = 0
  // Batches grow, so that reading the clock costs nothing beside them.
  for (let batch = 1; elapsed < milliseconds; batch = Math.ceil(count / 8)) {
    repeat(step, batch)
    count += batch
    elapsed = performance.now() - start
  }
  return (elapsed * 1e6) / count
}

function cpuMilliseconds(): number {
  const { user, system } = process.cpuUsage()
  return (user + system) / 1000
}

function warmUp(step: () => unknown, milliseconds: number): true {
  const end = cpuMilliseconds() + milliseconds
  while (cpuMilliseconds() < end) time(step, WARM_UP_SLICE)
  return true
}

function heapAfterCollection(): number {
  ;(gc as () => void)()
  return process.memoryUsage().heapUsed
}

function retainedBytes(make: () => unknown): number {
  const kept: unknown[] = new Array(KEPT_FOR_MEMORY).fill(null)
  const before = heapAfterCollection()
  for (let index = 0; index < kept.length; index++) kept[index] = make()
  return (heapAfterCollection() - before) / kept.length
}

function listen(render: () => string): Promise<number> {
  const server = createServer((_request, response) => {
    const html = render()
    response.writeHead(200, { 'content-type': 'text/html; charset=utf-8', 'content-length': Buffer.byteLength(html) })
    response.end(html)
  })
  return portOf(server)
}

export function work<Controller>(
  contender: Partial<Contender<Controller>>,
  classes: Classes<Controller>,
  routes?: Routes<unknown>,
): void {
  const rendererOf = (page: PageName, data: Data): (() => string) => {
    const template = contender[page] as (controller: Controller, locals: object) => string
    const locals = page === 'helper' || page === 'method' || page === 'nested' ? data.dispatch : data[page]
    const newController = factoryOf(classes, data.user)
    return () => template(newController(), locals)
  }
  // A process that had only ever seen one view would let V8 specialise the whole engine for it, as no real app does.
  const renderEveryPage = (data: Data): void => {
    const brief = { ...data, dispatch: { values: data.dispatch.values.slice(0, FEW) } }
    for (const page of Object.keys(contender) as PageName[]) repeat(rendererOf(page, brief), FEW)
  }
  const stepOf = (task: Task): (() => unknown) => {
    const data = ordinaryData()
    renderEveryPage(data)
    if (task === 'setup') {
      const newController = factoryOf(classes, data.user)
      return () => (newController() as { helpers: unknown }).helpers
    }
    const render = rendererOf(task, data)
    // V8 puts off joining strings until something reads the result, as a server must.
    return () => Buffer.byteLength(render())
  }
  const steps: Partial<Record<Task, () => unknown>> = {}
  const step = (task: Task): (() => unknown) => {
    steps[task] ??= stepOf(task)
    return steps[task]
  }

  const commands: Commands = {
    ready: () => true,
    outputs: (page, data) => classes.map(rendererOf(page, data === 'hostile' ? hostileData() : ordinaryData())),
    warmUp: (task, milliseconds) => warmUp(step(task), milliseconds),
    time: (task, milliseconds) => time(step(task), milliseconds),
    memory: () => retainedBytes(step('setup')),
    listen(framework) {
      renderEveryPage(ordinaryData())
      return framework && routes ? serve(framework, routes, classes) : listen(rendererOf('page', ordinaryData()))
    },
  }
  process.on('message', async ([name, ...args]: [keyof Commands, ...unknown[]]) => {
    process.send?.(await Reflect.apply(commands[name], undefined, args))
  })
  process.on('disconnect', () => process.exit())
}
