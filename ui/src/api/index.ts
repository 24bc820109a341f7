/** The only folder that talks to Tauri. Its types are generated from the Rust commands. */
export * from './call';
export type * from './generated';
export * from './reading';
export * from './shell';
export * from './tasks';
