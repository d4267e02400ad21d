import { readFileSync } from 'node:fs'
import { join } from 'node:path'
import ts from 'typescript'

/** The names that a package's source makes public, by kind. */
export function publicNamesOf(root: string): Record<string, string[]> {
  const { exports, bin } = JSON.parse(readFileSync(join(root, 'package.json'), 'utf8'))
  const entries = Object.entries<{ default?: string }>(exports)
    .filter(([name, target]) => target.default && !name.startsWith('./internal'))
    .map(([name, target]) => [name, join(root, target.default.replace('dist', 'src').replace(/js$/, 'ts'))])
  const helpers = join(root, 'src/helpers/index.ts')
  const options = { module: ts.ModuleKind.NodeNext, target: ts.ScriptTarget.ES2022, strict: true, types: [] }
  const program = ts.createProgram([...entries.map(([, file]) => file), helpers], options)
  const checker = program.getTypeChecker()

  const exportsOf = (file: string) =>
    checker.getExportsOfModule(checker.getSymbolAtLocation(program.getSourceFile(file)))
  const target = (symbol: ts.Symbol) =>
    symbol.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(symbol) : symbol
  const exported = (entry: string, name: string) =>
    target(exportsOf(join(root, `src/entries/${entry}.ts`)).find((symbol) => symbol.name === name))
  const namesOf = (symbols: ts.Symbol[]) =>
    symbols
      .map(({ name }) => name)
      .filter((name) => !/^(?:[#~]|__|prototype$)/.test(name))
      .sort()
  const membersOf = (symbol: ts.Symbol) => namesOf(checker.getDeclaredTypeOfSymbol(symbol).getProperties())
  const controller = exported('runtime', 'Controller')

  return {
    commands: Object.keys(bin),
    ...Object.fromEntries(entries.map(([name, file]) => [`exports of ${name}`, namesOf(exportsOf(file))])),
    'plugin options': membersOf(exported('index', 'Options')),
    'render options': membersOf(exported('runtime', 'RenderOptions')),
    'route options': membersOf(exported('runtime', 'RouteOptions')),
    'loadHelpers options': membersOf(exported('node', 'LoadHelpersOptions')),
    'static members of Controller': namesOf(checker.getTypeOfSymbol(controller).getProperties()),
    'members of Controller': membersOf(controller),
    'standard helpers': namesOf(exportsOf(helpers).filter((symbol) => target(symbol).flags & ts.SymbolFlags.Value)),
    'members of FormBuilder': membersOf(exported('runtime', 'FormBuilder')),
  }
}
