// Vite's module runner, less the views, which are loaded late, and this package's runtime, which Node loads.
import { pathToFileURL } from 'node:url'
import type * as Runner from 'vite/module-runner'
import { isTemplateId } from '../../../ids.js'
import { LateViews } from './late-views.js'
import type { AppSettings, RunnerCall } from './messages.js'
import { importRuntimeOfViews, runtimeFileAt } from './own-runtime.js'

/** It goes before the URL of a view that the runner is told to leave outside. */
const LATE_VIEW = 'late-view:'

/** Vite 6.0 calls it `r`. */
export function resultOf(result: object): object {
  return { result, r: result }
}

export async function createRunner(
  { runnerUrl, root, applicationFile }: AppSettings,
  askDevServer: (call: RunnerCall) => Promise<object>,
): Promise<{ runner: Runner.ModuleRunner; views: LateViews }> {
  const vite: typeof Runner = await import(/* @vite-ignore */ runnerUrl)

  async function invoke(call: RunnerCall): Promise<object> {
    const [url = '', importer] = call.data.data
    if (importer === applicationFile && isTemplateId(url)) return resultOf({ externalize: LATE_VIEW + url })
    const file = runtimeFileAt(url, root)
    return file === undefined ? askDevServer(call) : resultOf({ externalize: pathToFileURL(file).href })
  }

  class Evaluator extends vite.ESModulesEvaluator {
    override async runExternalModule(id: string): Promise<unknown> {
      return id.startsWith(LATE_VIEW) ? views.standInFor(id.slice(LATE_VIEW.length)) : super.runExternalModule(id)
    }
  }

  const options = { hmr: false, sourcemapInterceptor: 'node', createImportMeta: vite.createNodeImportMeta } as const
  const transport = { invoke } as unknown as Runner.ModuleRunnerTransport
  // Vite 6.0 needs the root.
  const runner = new vite.ModuleRunner({ ...options, ...{ root }, transport }, new Evaluator())
  const runtime = await importRuntimeOfViews()
  const views = new LateViews(runner, applicationFile, (url) => runtime.get(runtimeFileAt(url, root) ?? ''))
  return { runner, views }
}
