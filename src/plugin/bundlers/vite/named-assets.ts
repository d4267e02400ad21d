import type { ResolvedConfig } from 'vite'
import type { AssetReference } from '../../../compiler/template/views.js'
import { fileNamedBy } from '../../../helpers/assets/named-files.js'
import { realPath } from '../../host/paths.js'
import type { Session } from '../../session.js'

/** The literal calls of the asset helpers, each with the path from Vite's root that it means. */
export async function assetsNamedByViews({ compiler }: Session): Promise<(AssetReference & { path: string })[]> {
  const references = (await compiler.views()).flatMap(({ assets }) => assets)
  return references.flatMap((reference) => {
    const path = fileNamedBy(reference.helper, reference.source, reference.options)
    return path === undefined ? [] : [{ ...reference, path }]
  })
}

export async function isNamedByView(file: string, session: Session, { root }: ResolvedConfig): Promise<boolean> {
  const paths = new Set((await assetsNamedByViews(session)).map(({ path }) => path))
  return [...paths].some((path) => realPath(`${root}/${path}`) === file)
}
