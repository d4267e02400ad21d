// webpack and Rspack need a file behind every module. The plugin loads the generated application module in its place.
export {}
