export { bind } from './builtins/bind.ts';
export { compgen, complete, compopt } from './builtins/complete.ts';
export { fc } from './builtins/fc.ts';
export { history } from './builtins/history.ts';
export { editLine } from './edit-line.ts';
export { promptLoop, runWithHistoryFile } from './prompt-loop.ts';
export { sessionOf } from './session.ts';
export { becomeInteractive } from './startup.ts';
