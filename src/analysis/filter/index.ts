export { completeFilter, type Completion } from './completion.js';
export { FilterError } from './filter-error.js';
export { compileFilter, mayPass, tolerant, type RecordFilter } from './parser.js';
