// webpack and Rspack need a file behind every module. The plugin loads each generated module in place of this one.
export {}
