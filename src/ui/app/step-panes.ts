// The panes that show a step. They are loaded together, once there is a step to show.
export { Expansion } from '../expansion/expansion.tsx';
export { Files } from '../files/files.tsx';
export { Processes } from '../processes/processes.tsx';
export { Timeline } from '../timeline/timeline.tsx';
export { Variables } from '../variables/variables.tsx';
