/** A bundler's list of plugins, which may hold promises, further lists and falsy values, made plain. */
export async function flattenPlugins(plugins: unknown): Promise<object[]> {
  const given = await plugins
  if (Array.isArray(given)) return (await Promise.all(given.map(flattenPlugins))).flat()
  return typeof given === 'object' && given !== null ? [given] : []
}
