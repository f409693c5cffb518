// Works out what TypeScript and JavaScript files export from their syntax alone: nothing in them is run.
//
// `Project.open` gives the modules. A module gives its exports and its scope, and a scope the value of any expression
// or type name in it. What comes from a package is opaque: `chainOf` lists what was done with it.

export { chainOf, type Link, pathOf } from './chains.js';
export { baseOf } from './classes.js';
export type { Module } from './module.js';
export { Project } from './project.js';
export type { Packages } from './runtime.js';
export type { Scope } from './scope.js';
export { documentationOf, excerptOf, locate, ts, visit } from './syntax.js';
export * from './values.js';
