// Takes places in a view's source back to the files that they come from, which differ where files were spliced in.
import { decode, encode, type SourceMapSegment } from '@jridgewell/sourcemap-codec'
import { type Diagnostic, diagnose, type Location, locate } from '../diagnostics.js'
import type { SourceMap } from '../host.js'
import { lastAtOrBelow } from '../read/binary-search.js'
import type { TemplateProblem } from './template-error.js'
import type { Piece, ViewFile } from './view-file.js'

function originIn(pieces: Piece[], offset: number): Omit<Piece, 'start'> {
  const index = lastAtOrBelow(pieces.length, (each) => (pieces[each] as Piece).start, offset)
  const { start, file, text, offset: from } = pieces[index] as Piece
  return { file, text, offset: from + offset - start }
}

function originOf(file: string, { source, pieces }: ViewFile, offset: number): Omit<Piece, 'start'> {
  return pieces ? originIn(pieces, offset) : { file, text: source, offset }
}

export function locateInView(file: string, view: ViewFile, offset: number): Location {
  const origin = originOf(file, view, offset)
  return locate(origin.file, origin.text, origin.offset)
}

export function diagnoseInView(file: string, view: ViewFile, { offset, ...problem }: TemplateProblem): Diagnostic {
  const origin = originOf(file, view, offset)
  return diagnose(locate(origin.file, origin.text, origin.offset), origin.text, problem)
}

function lineStartsOf(text: string): number[] {
  return [0, ...[...text.matchAll(/\n/g)].map(({ index }) => index + 1)]
}

/** A source map into a spliced source, as one into its files. */
export function mapToOrigins(map: SourceMap, { source, pieces }: ViewFile): SourceMap {
  if (!pieces) return map
  const texts = new Map(pieces.map(({ file, text }) => [file, text]))
  const sources = [...texts.keys()]
  const lineStarts = [...texts.values()].map(lineStartsOf)
  const splicedLineStarts = lineStartsOf(source)
  const move = ([column, , line = 0, splicedColumn = 0]: SourceMapSegment): SourceMapSegment => {
    const { file, offset } = originIn(pieces, (splicedLineStarts[line] as number) + splicedColumn)
    const sourceIndex = sources.indexOf(file)
    const starts = lineStarts[sourceIndex] as number[]
    const ownLine = lastAtOrBelow(starts.length, (each) => starts[each] as number, offset)
    return [column, sourceIndex, ownLine, offset - (starts[ownLine] as number)]
  }
  const mappings = encode(decode(map.mappings).map((segments) => segments.map(move)))
  return { ...map, sources, sourcesContent: [...texts.values()], mappings }
}
