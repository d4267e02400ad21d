// webpack and Rspack need a file behind every module. The plugin loads the generated registry in its place.
export {}
